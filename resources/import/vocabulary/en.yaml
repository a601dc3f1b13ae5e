# English headers. README.md, one folder up, explains each key.
fields:
  link: >-
    link, link id, link name, link ref, link no, link number, link code, link reference, hop, hop id, hop name, hop no,
    path, path id, path name, radio link, cml id
  identifier: id, name, ref, code
  licence: licence, license, licence no, license no, licence number, license number, licence id, license id
  operator: operator, operator name, licensee, licensee name, owner, company
  notes: notes, note, comment, comments, remarks
  arrangement: arrangement, channel arrangement, channel plan, plan, raster
  channel: channel, channel no, channel number, ch, ch no, chan
  width: >-
    width, bandwidth, band width, bw, channel width, channel bandwidth, channel bw, ch bw, channel spacing, channel size,
    occupied bandwidth, emission, emission designator, cs
  hub: hub
  noise_figure: noise figure, nf
  system: system
  agreed: agreed, agreement
  site: site, site name, site id, site code, station, station name, station id, location, end, ne name, node, node name
  lat: lat, latitude
  lon: lon, long, lng, longitude
  position: coordinates, coords, position, gps, gps coordinates
  easting: easting, eastings, utm easting, utm east, utm x, utm e, x, x coordinate, x coord
  northing: northing, northings, utm northing, utm north, utm y, utm n, y, y coordinate, y coord
  zone: zone, utm zone, epsg, epsg code, crs, srid
  ground: ground, ground height, ground level, ground elevation, ground elev, terrain height, elevation, elev, altitude, alt
  angle: elevation, elev
  height: >-
    height, hgt, height agl, agl, height above ground, height above ground level, elevation agl, centreline, centerline,
    ht, acl
  gain: gain
  loss: loss, losses, feeder loss, feeder losses, line loss, cable loss, waveguide loss
  power: power, output power, pwr, power output, power out, tsl, ptx
  eirp: eirp
  erp: erp
  azimuth: azimuth, az, bearing, true azimuth
  frequency: >-
    frequency, frequencies, freq, f, centre frequency, center frequency, centre freq, center freq, carrier frequency, design frequency
  pol: pol, polarisation, polarization, polarity, polarisation direction, polarization direction, h v, plane
  diversity_height: diversity height
  diversity_gain: diversity gain
  length: length, distance, path length, hop length, link length, path distance, link distance, dist
  direction: direction, dir, station type, device type, tx rx, t r, s e, e r
end_a: near, local, go, source, src, origin, master
end_b: far, remote, return, sink, dest, destination, dst, target, pair, paired, peer, opposite, slave, fe
start: from, start
finish: to, stop
finish_or_site: end
sending: tx, transmit, transmitter, transmitting, transmitted, xmit
receiving: rx, receive, receiver, receiving, received
sending_or_width: emission
fillers: of, the, at, in, dms, dd, decimal, dec, ne, xpic, rf, side, main
antenna: antenna, ant, aerial, dish
places: site, station, end
above_sea: amsl, asl, msl, masl, sea
with_above_sea: above, level, mean
minutes: min, mins, minute, minutes
seconds: sec, secs, second, seconds
hemisphere: hemisphere, hem, hemi, dir, direction, ind, indicator
south: south
west: west
north_or_east: north, east
unit: unit, units, uom
units:
  m: metres, meters, metre, meter
  ft: feet, foot
  deg: degrees, degree, degs
  W: watts, watt
  mi: miles
extremes: min, max, minimum, maximum, lowest, highest, edge
aside: >-
  band, subband, range, spacing, duplex, shift, offset, separation, stability, tolerance, old, previous, former, tower,
  mast, structure, building, type, model, maker, manufacturer, diameter, size, beamwidth, beam, tilt, angle, threshold,
  margin, rain, date, status, count, limit, ratio, address, consumption, supply, error, cross, if, difference,
  serial, backup, vdc, vac, mbps, mbit, gbps, cm, mm, rad, priority
totals: total, totals, subtotal, sub-total, sub total, grand total, sum, count, average, mean
placeholders: n.a., n.a, nan, nil, tbd, tbc, tba, not available, not applicable, no data, (blank), (null), ---
refusals: no, n, false, not yet, pending
type_words: text, number, name, id
sends: t, tx, transmit, transmitter
receives: r, rx, receive, receiver
goes: go, forward, ab
returns: return, reverse, back, ba
of_other_levels: system, return, path, insertion, total
high: high, hi, h, upper, u
low: low, lo, l, lower
dittos: >-
  ditto, idem, id., do., '', ", 〃
levels: level
