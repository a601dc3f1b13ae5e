# Spanish headers.
fields:
  link: enlace, id enlace, nombre enlace, código enlace, radioenlace, vano, id vano, nombre vano
  identifier: nombre, código
  licence: licencia, concesión, expediente
  operator: operador, operadora, titular, concesionario, empresa
  notes: notas, nota, observaciones, comentarios
  arrangement: disposición, disposición canales, canalización
  channel: canal, radiocanal, número canal, no canal
  width: >-
    ancho, anchura, ancho banda, anchura banda, ancho canal, anchura canal, emisión, denominación emisión,
    canalización, ab
  noise_figure: figura ruido, factor ruido
  system: sistema
  agreed: acuerdo
  site: emplazamiento, nombre emplazamiento, estación, nombre estación, sitio, nombre sitio, extremo, ubicación
  lat: latitud
  lon: longitud
  position: coordenadas, posición
  easting: coordenada x, utm este
  northing: coordenada y, utm norte
  zone: huso, zona, huso utm, zona utm
  ground: cota, altitud, cota terreno, altura terreno, terreno, elevación
  angle: elevación
  height: altura, altura sobre suelo, altura sobre terreno
  gain: ganancia
  loss: pérdida, pérdidas, pérdidas alimentador, pérdida alimentador
  power: potencia, potencia salida
  eirp: pire
  erp: pra
  azimuth: azimut, acimut
  frequency: frecuencia, frecuencias, frec, frecuencia central
  pol: polarización, polaridad
  length: longitud, distancia, longitud vano, longitud enlace
  direction: sentido
end_a: origen, ida, cercano
end_b: destino, remoto, remota, vuelta, retorno, lejano, corresponsal
start: desde, inicio, inicial
finish: hasta, fin, final
sending: transmisión, transmisor, transmisora, emisor, emisora
receiving: recepción, receptor, receptora, recibida
sending_or_width: emisión
fillers: de, del, la, el, en, lado
antenna: antena
places: emplazamiento, estación, sitio, extremo
above_sea: msnm, snm, mar
with_above_sea: sobre, nivel
minutes: minutos
seconds: segundos, seg
hemisphere: hemisferio
south: sur
west: oeste
north_or_east: norte, este
unit: unidad, unidades
units:
  m: metros
  ft: pies
  deg: grados, gra
  W: vatios
extremes: mínima, máxima
aside: >-
  banda, rango, separación, estabilidad, tolerancia, anterior, antigua, torre, mástil, tipo, modelo, fabricante, diámetro,
  haz, ángulo, umbral, margen, lluvia, fecha, estado, límite, dirección, consumo
totals: totales, suma, promedio, media
placeholders: n.d., s/d, sin datos, sin dato, no aplica, desconocido, pendiente
type_words: texto, número, nombre
sends: emisor, transmisor, emisión, transmisión
receives: receptor, recepción
goes: ida
returns: vuelta, retorno
high: alta, alto, superior
low: baja, bajo, inferior
levels: nivel
