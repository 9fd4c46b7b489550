"""What goes wrong. The messages are the library's, as the command line prints them."""


class Error(Exception):
    """Any failure of Rastrum's."""


class ArgumentError(Error, ValueError):
    """An option or an array asks for something impossible."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class MissingFileError(FileError, FileNotFoundError):
    """A model's file is not there."""


class FormatError(Error, ValueError):
    """A file's content is broken."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out."""


class SceneWarning(UserWarning):
    """Something was wrong with a model, such as a missing texture, but it loaded."""
