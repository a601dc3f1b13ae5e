"""Made-up GeoTIFFs, with the tags that the standard and GDAL define."""

import numpy as np
import tifffile


def geotiff(
    path, value, kind="float32", crs=4326, corner=(20, 11), step=0.01, side=100, keys=None, layout=None, **band
):
    path.parent.mkdir(parents=True, exist_ok=True)
    keys = ({1024: 2, 2048: crs} if crs == 4326 else {1024: 1, 3072: crs}) | (keys or {})
    directory = [1, 1, 0, len(keys), *(part for key in sorted(keys) for part in (key, 0, 1, keys[key]))]
    items = "".join(f'<Item name="{role}" sample="0" role="{role}">{text}</Item>' for role, text in band.items())
    tags = [
        (33550, "d", 3, (step, step, 0)),
        (33922, "d", 6, (0, 0, 0, *corner, 0)),
        (34735, "H", len(directory), directory),
        (42112, "s", 0, f"<GDALMetadata>{items}</GDALMetadata>"),
    ]
    tifffile.imwrite(path, np.full((side, side, *np.shape(value)[2:]), value, kind), extratags=tags, **(layout or {}))
