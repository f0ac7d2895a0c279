"""What Selvage raises and warns of."""


class SelvageError(ValueError):
    """A fault in the input or the set-up. The message names the place, the cause and the mend."""


class SelvageWarning(UserWarning):
    """A reason to doubt a result."""


class RangeWarning(SelvageWarning):
    """Some points lie outside the inputs' ranges."""
