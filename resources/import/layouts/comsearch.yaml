# Comsearch's CSV, known from other programs' readers.
format: 1
name: Comsearch
confirmed: false
known_by: [site1, freq1_1]
others: dropped # they hold addresses and contacts
columns:
  site1: site_a
  latitude1: lat_a:deg
  longitude1: lon_a:deg
  ground1(m): ground_a_m:m
  maincenline1(m): height_a_m:m
  maingain1(dBi): gain_a_dbi:dBi
  commonLoss1(dB): loss_a_db:dB
  coordPower1(dBm): power_a_dbm:dBm
  freq1_{n}: tx_a_mhz:MHz
  pol1_{n}: pol_a
  site2: site_b
  latitude2: lat_b:deg
  longitude2: lon_b:deg
  ground2(m): ground_b_m:m
  maincenline2(m): height_b_m:m
  maingain2(dBi): gain_b_dbi:dBi
  commonLoss2(dB): loss_b_db:dB
  coordPower2(dBm): power_b_dbm:dBm
  freq2_{n}: tx_b_mhz:MHz
  pol2_{n}: pol_b
  azimuth12(deg): azimuth_a_deg:deg
  azimuth21(deg): azimuth_b_deg:deg
  emissionDesignator1: width_mhz:MHz
