# Ofcom's Wireless Telegraphy Register, which has a row for each transmitter and each receiver.
# The headers are known from other programs' readers. No real row of a fixed link was seen.
format: 1
name: Ofcom WTR
confirmed: false
register: true
known_by: [Licence Number, SID_LAT_N_S, Latitude(Deg)]
others: dropped # they hold people's names
decimal: "."
only:
  Product Description: [Fixed Links, Self Co-Ord]
columns:
  Licence Number: licence
  Licencee Company: operator
  Station Type: direction
  Latitude(Deg): lat_a:deg
  Longitude(Deg): lon_a:deg
  Height Above Sea Level: ground_a_m:m
  Antenna Height: height_a_m:m
  Antenna Gain: gain_a_dbi:dBi
  Antenna AZIMUTH: azimuth_a_deg:deg
  Antenna Polarisation: pol_a
  Feeding Loss: loss_a_db:dB
  Frequency (Hz): tx_a_mhz:Hz
  Channel Width (Hz): width_mhz:Hz
  Antenna ERP: erp_a_dbm
  Antenna ERP Unit: erp_unit
  Antenna ERP Type: ""
  Antenna Name: ""
  Status: ""
codes:
  Antenna Polarisation: {HP: H, VP: V}
  Antenna Gain: {"0": ""}
