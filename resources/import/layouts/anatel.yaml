# Anatel's Mosaico export of licensed stations. A row is one station, with what it sends and receives.
# The headers are known from other programs' readers, which quote two real rows of links.
format: 1
name: Anatel Mosaico
confirmed: false
register: true
known_by: [NumEstacao, FreqTxMHz, FreqRxMHz]
others: dropped # they hold addresses
decimal: "."
only:
  CodTipoClasseEstacao: [FX]
columns:
  NomeEntidade: operator
  NumEstacao: site_a
  Latitude: lat_a:deg
  Longitude: lon_a:deg
  AlturaAntena: height_a_m:m
  GanhoAntena: gain_a_dbi:dBi
  Azimute: azimuth_a_deg:deg
  Polarizacao: polarisation
  FreqTxMHz: tx_a_mhz:MHz
  FreqRxMHz: tx_b_mhz:MHz
  DesignacaoEmissao: width_mhz:MHz
  PotenciaTransmissorWatts: power_a_dbm:W
codes:
  GanhoAntena: {"0": ""}
