"""What else can be asked of a solved structure. Field names of the results are public: they are the JSON keys."""
