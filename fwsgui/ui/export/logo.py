"""A title block's logo as an image for paper."""

from functools import lru_cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage

from fwsgui.network.title_block import damaged_logo

_LARGEST = QSize(1200, 400)
"""This is more than 600 pixels an inch, at the size that a logo is printed."""


@lru_cache(maxsize=1)
def logo_image(logo: bytes) -> QImage:
    """Each page gets the same image, so that a PDF holds it once. Raises InputError if it cannot be decoded."""
    image = QImage.fromData(logo)
    if image.isNull():
        raise damaged_logo()
    if image.size().boundedTo(_LARGEST) == image.size():
        return image
    size = image.size().scaled(_LARGEST, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1))
    return image.scaled(size, mode=Qt.TransformationMode.SmoothTransformation)
