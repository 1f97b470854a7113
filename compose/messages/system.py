"""Why the operating system refused a file."""

from compose.messages import Message, recognised

_USUAL_REASONS = (
    Message("No such file or directory"),
    Message("Permission denied"),
    Message("Operation not permitted"),
    Message("Is a directory"),
    Message("Not a directory"),
    Message("File exists"),
    Message("File name too long"),
    Message("File too large"),
    Message("No space left on device"),
    Message("Disk quota exceeded"),
    Message("Read-only file system"),
    Message("Input/output error"),
)


def reason_for(error: Exception) -> str:
    """In the system's own words. Only the usual ones can be translated."""
    return recognised(getattr(error, "strerror", None) or str(error), _USUAL_REASONS)
