"""ITU-R P.530-18: propagation on a link's own line-of-sight path.

    § 2.2    clearance   the Fresnel zone, the Earth's bulge, and the two criteria of clearance
    § 2.3    multipath   flat fading in clear air
    § 2.4.1  rain        rain attenuation
             diversity   the improvement from a second branch, as edition 8 gives it

A percentage is of the average year unless it says otherwise. A local name of one letter or two is the text's symbol.

ITU's text was not at hand. The formulas, with their sections, steps and equation numbers, are from the comments of two
public implementations, eeveetza/p530 and ic-crc/crc-covlib, and a line with no number has none there.
"""
