# German headers. Compounds are taken apart, and ä, ö and ü may be spelt ae, oe and ue.
fields:
  link: strecke, strecken id, strecken name, strecken nummer, strecken nr, richtfunk strecke, funk strecke, funk feld, verbindung
  identifier: bezeichnung
  licence: zuteilung, zuteilungs nummer
  operator: betreiber, netz betreiber, inhaber
  notes: bemerkung, bemerkungen, anmerkung, kommentar
  arrangement: kanal raster, kanal plan
  channel: kanal, kanal nummer, kanal nr
  width: bandbreite, kanal bandbreite, kanal breite, breite, sendeart
  noise_figure: rauschzahl, rauschmaß
  agreed: vereinbarung
  site: standort, standort name, endstelle, funkstelle, stelle
  lat: breite, breitengrad, geografische breite, geographische breite, geo breite
  lon: länge, längengrad, geografische länge, geographische länge, geo länge
  position: koordinaten
  easting: rechtswert, ostwert, utm ost
  northing: hochwert, nordwert, utm nord
  ground: gelände, gelände höhe, boden höhe, seehöhe
  height: höhe, höhe über grund, höhe ü grund
  gain: gewinn
  loss: dämpfung, verlust, verluste, kabel dämpfung, leitungs dämpfung, zuleitungs dämpfung
  power: leistung, ausgangs leistung
  azimuth: azimut, haupt strahlrichtung
  frequency: frequenz, frequenzen, mitten frequenz
  pol: polarisation
  length: länge, entfernung, strecken länge, funk feld länge
  direction: richtung
end_a: lokal, hin, quelle
end_b: gegen, fern, rück, ziel
start: von, anfang
finish: nach, bis, ende
sending: sende, sender, senden
receiving: empfang, empfangs, empfänger
fillers: der, des, am, seite
antenna: antenne, antennen
places: standort, stelle, endstelle
above_sea: nn, nhn, ünn, meer
with_above_sea: über, ü, dem
minutes: minuten
seconds: sekunden, sek
hemisphere: halbkugel, hemisphäre
south: süd
north_or_east: nord, ost
unit: einheit
units:
  ft: fuß
  deg: grad
aside: >-
  bereich, abstand, stabilität, toleranz, alte, bisherige, turm, typ, modell, hersteller, durchmesser, winkel, schwelle,
  reserve, regen, datum, grenze, adresse, pegel
totals: summe, gesamt, gesamtsumme, zwischensumme, insgesamt, mittelwert, anzahl
placeholders: k.a., k. a., unbekannt, entfällt, n.v.
refusals: nein
type_words: zahl
polarisations: {V: vertikal, HV: beide}
sends: s, sender, senden
receives: empfänger, empfang
goes: hin
returns: rück
high: hoch, oben, oberband, ob
low: tief, unten, unterband, ub
dittos: dto., dito
