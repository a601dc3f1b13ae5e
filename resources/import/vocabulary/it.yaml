# Italian headers.
fields:
  link: tratta, id tratta, nome tratta, codice tratta, collegamento, id collegamento, ponte radio
  identifier: nome, codice
  licence: licenza, concessione
  operator: operatore, gestore, titolare, società
  notes: note, commenti, osservazioni
  arrangement: canalizzazione, piano canali
  channel: canale, numero canale
  width: larghezza, larghezza banda, larghezza canale, ampiezza banda, emissione, designazione emissione, canalizzazione
  noise_figure: cifra rumore, figura rumore
  system: sistema
  agreed: accordo
  site: sito, nome sito, stazione, nome stazione, postazione, estremo
  lat: latitudine
  lon: longitudine
  position: coordinate, posizione
  easting: coordinata x, utm est
  northing: coordinata y, utm nord
  zone: fuso, zona, fuso utm
  ground: quota, quota terreno, altitudine, terreno, elevazione
  angle: elevazione
  height: altezza, altezza suolo
  gain: guadagno
  loss: perdita, perdite, perdite cavo, perdite linea
  power: potenza, potenza uscita
  azimuth: azimut
  frequency: frequenza, frequenze, frequenza centrale
  pol: polarizzazione
  length: distanza, lunghezza, lunghezza tratta
  direction: verso, direzione
end_a: origine, partenza, andata, locale
end_b: destinazione, arrivo, ritorno, remoto, remota
start: inizio, iniziale
finish: fine, finale
sending: trasmissione, trasmettitore, trasmittente, trasmessa
receiving: ricezione, ricevitore, ricevente, ricevuta
sending_or_width: emissione
fillers: di, da, del, dal, della, dell, lato
antenna: antenna
places: sito, stazione, estremo
above_sea: slm, mare
with_above_sea: sul, livello
minutes: minuti, primi
seconds: secondi
hemisphere: emisfero
south: sud
west: ovest
north_or_east: nord, est
unit: unità, misura
units:
  m: metri
  ft: piedi
  deg: gradi
extremes: minima, massima
aside: >-
  banda, gamma, passo, stabilità, tolleranza, precedente, vecchia, torre, traliccio, tipo, modello, costruttore, diametro,
  angolo, soglia, margine, pioggia, stato, limite, indirizzo
totals: totale, totali, subtotale, somma
placeholders: n.d., sconosciuto, non disponibile
type_words: testo, numero, nome
polarisations: {H: "orizzontale, o", V: verticale, HV: doppia}
sends: trasmettitore, trasmissione
receives: ricevitore, ricezione
goes: andata
returns: ritorno
low: bassa, basso
levels: livello
