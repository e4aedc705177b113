"""What this package raises."""


class QorralError(Exception):
    """Any failure of Qorral."""


class InvalidInputError(QorralError, ValueError):
    """A request that would fail on any vQPU."""


class NoVqpuError(QorralError):
    """No vQPU of the family could answer."""


class QorralWarning(UserWarning):
    """A warning of the qorral command, such as a keyword that has no effect."""
