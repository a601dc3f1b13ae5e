"""One cell for all the modulations that several records give a carrier."""

from functools import lru_cache

from fwsgui.equipment.modulations import modulation_bits, modulation_name
from fwsgui.network.values import BLANKS


@lru_cache(maxsize=4096)
def modulation_list(texts: tuple[str, ...]) -> str:
    """Each modulation once, lowest first and by its usual name. Text that names none, such as FSK, follows as it is."""
    names = [name.strip() for text in texts for name in text.split(", ")]
    bits = sorted({count for name in names for count in modulation_bits(name)})
    others = [name for name in names if not modulation_bits(name) and name.lower() not in BLANKS]
    return ", ".join(dict.fromkeys((*map(modulation_name, bits), *others)))
