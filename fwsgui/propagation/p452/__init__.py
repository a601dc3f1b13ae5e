"""ITU-R P.452-18, Annex 1: the clear-air basic transmission loss that is not exceeded for p % of the year.

It holds from 0.1 to 50 GHz, for p from 0.001 to 50 %, on paths of up to 10,000 km. Its callers check the frequency and
the percentage, since compiled code checks nothing. Start from `prediction.predict`, which calls each section in turn.

    § 3.2.1       radio_climate       β0, the effective Earth radii, and the path's zones
    Attachment 2  profile_analysis    horizons, the smooth-Earth surface and the roughness
    § 4.1         line_of_sight       Lbfsg, Lb0p and Lb0β
    § 4.2         diffraction         Ld50 and Ldp, by the delta-Bullington method
    § 4.3         troposcatter        Lbs
    § 4.4         ducting             Lba
                  prediction          Lb, the overall prediction

`layouts` declares the records that pass between them. A local name is the text's symbol, with Greek letters spelt out.
Distances are in km, heights in m, angles in mrad, frequencies in GHz and losses in dB.

The equation numbers were not checked against ITU's text. They are from the comments of Ivica Stevanovic's public
implementations (eeveetza/Py452 and its ports to Java and C++), and a step with no number has none there. The ports of
edition 18 keep edition 17's numbers up to (64), as used here. For Attachments 2 and 3 only edition 17's were found, and
edition 18's may differ. The results are held to ITU's validation examples by tests/propagation/test_p452.py.
"""
