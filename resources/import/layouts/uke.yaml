# Poland's register of radio links, known from other programs' readers.
format: 1
name: UKE register
confirmed: false
register: true
known_by: [Dl_geo_Tx, Sz_geo_Tx]
others: dropped # they hold addresses
columns:
  Dl_geo_Tx: lon_a:deg
  Sz_geo_Tx: lat_a:deg
  H_t_Tx [m npm]: ground_a_m:m
  H_ant_Tx [m npt]: height_a_m:m
  Zysk_ant_Tx [dBi]: gain_a_dbi:dBi
  Dl_geo_Rx: lon_b:deg
  Sz_geo_Rx: lat_b:deg
  H_t_Rx [m npm]: ground_b_m:m
  H_ant_Rx [m npt]: height_b_m:m
  Zysk_ant_Rx [dBi]: gain_b_dbi:dBi
  f [GHz]: tx_a_mhz:GHz
  Szer_kan [MHz]: width_mhz:MHz
  Polaryzacja: pol_a
  EIRP [dBm]: eirp_a_dbm:dBm
  Liczba_szum_Rx [dB]: noise_figure_db:dB
  Operator: operator
  Nr_kan: ""
  Symbol_planu: ""
  Nr_pozw/dec: ""
