# Pathloss's export of links. Its user chooses the columns, so the rest are guessed as in any table.
# The headers are known from Pathloss's help pages and from other programs' readers.
format: 1
name: Pathloss
confirmed: false
known_by: [Site name S1, Site name S2]
columns:
  TR Antenna height (m) S1: height_a_m:m
  TR Antenna height (ft) S1: height_a_m:ft
  TR Antenna gain (dBi) S1: gain_a_dbi:dBi
  DR Antenna height (m) S1: diversity_height_a_m:m
  DR Antenna height (ft) S1: diversity_height_a_m:ft
  DR Antenna gain (dBi) S1: diversity_gain_a_dbi:dBi
  Call sign S1: call_sign_a
  "#{n} Design frequency S1": tx_a_mhz:MHz
  TR Antenna height (m) S2: height_b_m:m
  TR Antenna height (ft) S2: height_b_m:ft
  TR Antenna gain (dBi) S2: gain_b_dbi:dBi
  DR Antenna height (m) S2: diversity_height_b_m:m
  DR Antenna height (ft) S2: diversity_height_b_m:ft
  DR Antenna gain (dBi) S2: diversity_gain_b_dbi:dBi
  Call sign S2: call_sign_b
  "#{n} Design frequency S2": tx_b_mhz:MHz
