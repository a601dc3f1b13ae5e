"""The licence of each native library that may be in the folder. One not listed stops a build, but not on macOS."""

import re
from pathlib import Path

_GCC = "GPL-3.0-or-later with the GCC Runtime Library Exception, which leaves programs free of the GPL"
# The start of a file's name, without "lib": its licence, then any texts in licences/ that its package lacks.
# Where a library offers a choice, this is the licence taken.
_LIBRARIES: dict[str, tuple[str, ...]] = {
    r"python3": ("PSF-2.0",),
    r"Qt6?(Core|Gui|Widgets|Svg|OpenGL|DBus|Network|XcbQpa|WaylandClient|WlShell)|pyside6|shiboken6": ("LGPL-3.0",),
    r"icu": ("Unicode licence", "ICU"),
    r"llvmlite": ("BSD-2-Clause; LLVM is Apache-2.0 with the LLVM exception",),
    r"scipy_openblas": ("BSD-3-Clause",),
    r"stdc\+\+|gcc_s|gfortran": (_GCC,),
    r"quadmath|glib-2|gthread-2|systemd|gcrypt|gpg-error": ("LGPL-2.1-or-later", "LGPL-2.1"),
    r"proj|expat|ffi|brotli|wayland-|xkbcommon|xcb|X11|Xau|Xdmcp|(E?GL|GLX|GLdispatch|OpenGL)\.": ("MIT",),
    r"fontconfig": ("HPND",),
    r"freetype": ("FreeType License. Portions are copyright The FreeType Project (www.freetype.org)",),
    r"dbus-1": ("AFL-2.1",),
    r"zstd|lz4|pcre2|cap\.|bsd\.|md\.|mpdec": ("BSD",),
    r"z\.|zlib": ("Zlib",),
    r"bz2": ("bzip2-1.0.6",),
    r"lzma": ("0BSD, or in its older versions public domain",),
    r"sqlite3": ("public domain",),
    r"png16": ("Libpng",),
    r"curl": ("curl; on Linux it includes OpenSSL, which is Apache-2.0", "curl", "Apache-2.0"),
    r"nghttp2": ("MIT", "nghttp2"),
    r"tiff": ("libtiff", "libtiff"),
    r"jpeg": ("IJG, BSD-3-Clause and Zlib", "libjpeg-turbo"),
    r"vcruntime|msvcp|concrt": ("Microsoft's terms for the Visual C++ runtime", "Visual-C++-runtime"),
}
_GPL = re.compile(
    r"libhistory|(lib|_)?(readline|gdbm|jbig|lzo|fftw|Qt6?(VirtualKeyboard|Lottie|WaylandCompositor|Charts))"
)


def is_gpl(name: str) -> bool:
    return bool(_GPL.match(Path(name).name))


def licence_of(name: str) -> tuple[str, ...]:
    """Empty if it is not known."""
    stem = Path(name).name.removeprefix("lib")
    return next((terms for start, terms in _LIBRARIES.items() if re.match(start, stem, re.IGNORECASE)), ())
