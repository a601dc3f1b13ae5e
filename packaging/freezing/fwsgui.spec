# PyInstaller runs this for packaging/bundle.py, which puts the recipe on the path.
import sys
from pathlib import Path

import recipe

recipe.build(Path(sys.argv[1]), Path(workpath), Path(DISTPATH), trim=sys.argv[2] == "True")
