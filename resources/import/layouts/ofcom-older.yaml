# An older form of Ofcom's register, whose positions are only in degrees, minutes and seconds.
# The headers are known from other programs' readers. No real row of a fixed link was seen.
format: 1
name: Ofcom WTR, older
confirmed: false
register: true
known_by: [Licence Number, SID_LAT_N_S]
others: dropped # they hold people's names
decimal: "."
only:
  Product Description: [Fixed Links, Self Co-Ord]
  Product Description 32: [Fixed Links, Self Co-Ord]
columns:
  Licence Number: licence
  Licencee Company: operator
  Station Type: direction
  SID_LAT_DEG: lat_a:deg
  SID_LAT_MIN: lat_a_min
  SID_LAT_SEC: lat_a_sec
  SID_LAT_N_S: lat_a_hemisphere
  SID_LONG_DEG: lon_a:deg
  SID_LONG_MIN: lon_a_min
  SID_LONG_SEC: lon_a_sec
  SID_LONG_E_W: lon_a_hemisphere
  Height Above Sea Level: ground_a_m:m
  Antenna Height: height_a_m:m
  Antenna Gain: gain_a_dbi:dBi
  Antenna AZIMUTH: azimuth_a_deg:deg
  Antenna Polarisation: pol_a
  Feeding Loss: loss_a_db:dB
  Frequency (Hz): tx_a_mhz:Hz
  Frequency: tx_a_mhz
  Frequency Type: tx_unit
  Channel Width (Hz): width_mhz:Hz
  Channel Width: width_mhz
  Channel Width type: width_unit
  Antenna ERP: erp_a_dbm
  Antenna ERP Unit: erp_unit
  Antenna ERP Type: erp_unit
  Antenna Name: ""
  Status: ""
codes:
  Antenna Polarisation: {HP: H, VP: V}
  Antenna Gain: {"0": ""}
