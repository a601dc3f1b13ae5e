# Portuguese headers.
fields:
  link: enlace, id enlace, nome enlace, radioenlace, ligação, id ligação, feixe
  identifier: nome
  licence: licença, número licença
  operator: operador, operadora, entidade, nome entidade, titular, empresa
  notes: notas, observações, comentários
  arrangement: canalização, plano canais
  channel: canal, número canal
  width: largura, largura banda, largura faixa, largura canal, emissão, designação emissão, canalização
  noise_figure: figura ruído, fator ruído
  system: sistema
  agreed: acordo
  site: estação, nome estação, local, nome local, sítio, ponta
  lat: latitude
  lon: longitude
  position: coordenadas, posição
  easting: coordenada x, utm leste
  northing: coordenada y, utm norte
  zone: fuso, zona, fuso utm, zona utm
  ground: cota, altitude, cota terreno, terreno, elevação
  angle: elevação
  height: altura, altura acima solo
  gain: ganho
  loss: perda, perdas, perda cabo, perdas cabo, perda alimentador
  power: potência, potência saída
  eirp: pire
  azimuth: azimute
  frequency: frequência, frequências, frequência central
  pol: polarização, polaridade
  length: distância, comprimento
  direction: sentido
end_a: origem, ida
end_b: destino, remoto, remota, volta, retorno
start: início, inicial
finish: para, fim, final
sending: transmissão, transmissor, transmissora, emissor
receiving: recepção, receção, receptor, recetor, receptora, recebida
sending_or_width: emissão
fillers: de, da, do, em, lado
antenna: antena
places: estação, ponta
above_sea: mar
with_above_sea: acima, nível
minutes: minutos
seconds: segundos, seg
hemisphere: hemisfério
south: sul
west: oeste
north_or_east: norte, leste
unit: unidade
units:
  m: metros
  ft: pés
  deg: graus
extremes: mínima, máxima
aside: >-
  faixa, banda, espaçamento, estabilidade, tolerância, anterior, antiga, torre, tipo, modelo, fabricante, diâmetro, ângulo,
  limiar, margem, chuva, data, situação, limite, endereço
totals: totais, soma, média
placeholders: n.d., sem dados, não informado, desconhecido
refusals: não
type_words: texto, número, nome
sends: transmissor, emissor, transmissão
receives: receptor, recetor, recepção
goes: ida
returns: volta, retorno
low: baixa, baixo
