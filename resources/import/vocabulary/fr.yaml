# French headers.
fields:
  link: liaison, id liaison, nom liaison, no liaison, code liaison, bond, faisceau, lien
  identifier: nom
  licence: autorisation
  operator: opérateur, exploitant, titulaire
  notes: remarques, commentaire, commentaires, observations
  arrangement: plan canaux, disposition canaux
  channel: canal, numéro canal, no canal
  width: largeur, largeur bande, largeur canal, bande passante, désignation émission, classe émission, canalisation
  noise_figure: facteur bruit
  system: système
  agreed: accord
  site: site, nom site, station, nom station, extrémité, emplacement
  lat: latitude
  lon: longitude
  position: coordonnées
  zone: fuseau, fuseau utm
  ground: altitude, altitude sol, altitude terrain, cote, élévation
  angle: élévation
  height: hauteur, hauteur sol, hauteur dessus sol, hma
  gain: gain
  loss: perte, pertes, pertes feeder, pertes ligne, pertes câble
  power: puissance, puissance sortie
  eirp: pire
  erp: par
  azimuth: azimut
  frequency: fréquence, fréquences, fréquence centrale
  pol: polarisation
  length: distance, longueur, longueur bond
  direction: sens
end_a: origine, départ, aller, proche
end_b: arrivée, distant, distante, retour
start: début
finish: fin, vers
sending: émetteur, émettrice, émise
receiving: réception, récepteur, réceptrice, reçue
fillers: de, du, des, la, le, l, en, au
antenna: antenne
places: site, station, extrémité
above_sea: mer, ngf
with_above_sea: dessus, niveau
minutes: minutes
seconds: secondes
hemisphere: hémisphère
south: sud
west: ouest
north_or_east: nord, est
unit: unité
units:
  m: mètres
  ft: pieds
  deg: degrés
extremes: minimale, maximale
aside: >-
  bande, gamme, écart, stabilité, ancienne, pylône, support, modèle, fabricant, diamètre, ouverture, seuil, marge, pluie,
  statut, état, limite, adresse
totals: totaux, sous-total, somme, moyenne
placeholders: n.c., n/c, inconnu, sans objet, néant, non renseigné
refusals: non
type_words: texte, nombre, nom
polarisations: {H: horizontale, V: verticale, HV: double}
sends: e, émetteur, émission
receives: récepteur, réception
goes: aller
returns: retour
high: haut, haute
low: bas, basse
levels: niveau
