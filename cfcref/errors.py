"""A user's mistake and our own are different types."""


class InputError(ValueError):
    """The input or the request is wrong. The message names the file, line and cause where there are any."""


class Declined(InputError):
    """The method does not apply to this instance, or the instance is too large for it."""


class InputWarning(UserWarning):
    """The input was read, but part of it was dropped or had to be interpreted."""


class InternalError(RuntimeError):
    """A bug in cfcref: the checker rejected our own answer."""
