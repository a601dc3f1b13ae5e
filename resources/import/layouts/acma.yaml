# ACMA's Register of Radiocommunications Licences: device_details.csv alone, or the whole zip.
# The headers are known from other programs' readers. No real row of a fixed link was seen.
format: 1
name: ACMA RRL
confirmed: false
register: true
known_by: [SDD_ID, LICENCE_NO, DEVICE_TYPE, SITE_ID]
others: dropped
decimal: "."
joins:
  - {table: site, key: SITE_ID, columns: [NAME, LATITUDE, LONGITUDE, ELEVATION]}
  - {table: licence, key: LICENCE_NO, columns: [CLIENT_NO, LICENCE_CATEGORY_NAME, STATUS_TEXT]}
  - {table: client, key: licence.CLIENT_NO, columns: [LICENCEE]}
  - {table: antenna, key: ANTENNA_ID, columns: [GAIN, MODEL]}
only:
  licence.LICENCE_CATEGORY_NAME: [Point to]
columns:
  LICENCE_NO: licence
  client.LICENCEE: operator
  DEVICE_TYPE: direction
  site.NAME: site_a
  SITE_ID: site_a
  site.LATITUDE: lat_a:deg
  site.LONGITUDE: lon_a:deg
  site.ELEVATION: ground_a_m:m
  HEIGHT: height_a_m:m
  antenna.GAIN: gain_a_dbi:dBi
  AZIMUTH: azimuth_a_deg:deg
  POLARISATION: pol_a
  FEEDER_LOSS: loss_a_db:dB
  FREQUENCY: tx_a_mhz:Hz
  BANDWIDTH: width_mhz:Hz
  TRANSMITTER_POWER: power_a_dbm
  TRANSMITTER_POWER_UNIT: power_unit
  EIRP: eirp_a_dbm
  EIRP_UNIT: eirp_unit
  EMISSION: ""
  antenna.MODEL: ""
  licence.STATUS_TEXT: ""
codes:
  antenna.GAIN: {"0": ""}
  EIRP: {"0": ""}
  TRANSMITTER_POWER_UNIT: {MW: megawatt} # not mW
  EIRP_UNIT: {MW: megawatt}
