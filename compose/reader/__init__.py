"""From a file's text, or the builder's calls, to a checked model; and from a user's words to places on it.

Start at `build`. The files at this level are what the rest of Mensola calls:

    source      a file's bytes to its tables, with the help of text/
    keywords    the keys and keywords, with their spellings
    notation    the characters and numbers that people type
    build       the tables to a `Reading`; tables/ reads each of them
    quantities  one value of a table to a number, with the help of expressions/ and units/
    places      a name such as AB@L/2 to a place on the model
    questions   what is asked, the root and the redundants
    lint        what is allowed but probably not meant, with the help of warnings/
"""
