# A small plant that fills every part of the scan message. Whoever runs it puts free ports in place of 1502 and 1883.
name: site
scan: 200ms
data_dir: data-dir
devices:
  io: { modbus: "tcp://127.0.0.1:1502", timeout: 30s, stale_after: 30s }
tags:
  feed:
    unit: t/h
    sigma: 1
    bias: 0.5
    range: [0, 200]
    nominal: 100
    source: { device: io, holding: 0, type: float32 }
    backup: { device: io, holding: 2, type: float32 }
  steam:   { unit: t/h, sigma: 1, range: [0, 200], nominal: 98, source: { device: io, holding: 4, type: float32 } }
  P_drum:  { unit: barg, sigma: 0.5, range: [-1, 160], nominal: 15, spike: never, source: { device: io, holding: 6, type: float32 } }
  T_water: { unit: degC, sigma: 1, range: [5, 400], nominal: 200, spike: never, source: { device: io, holding: 8, type: float32 } }
  T_wall:  { unit: degC, sigma: 1, range: [5, 400], nominal: 200, source: { device: io, holding: 10, type: float32 } }
  draught: { sigma: 1, range: [-50, 50], nominal: -3, source: { device: io, holding: 12, type: float32 } }
model:
  unknowns:
    blowdown_share: { prior: 0.02, sigma: 0.005 }
  define:
    heat: { value: steam * 2300, unit: W }
    tiny: -1e-7 * steam
  equations:
    balance: { equation: feed = steam + blowdown_share * feed, steady: true }
    shut_down: { equation: draught = 0, sigma: 1, when: P_drum < 2 }
drum:
  inner_radius: 0.8
  thickness: 0.1
  material: drum-plate
  fluid: T_water
  pressure: P_drum
  thermocouples: [{ tag: T_wall, angle: 180 }]
  limits: { delta: 20, stress: [-300, 300], rate: 4 }
  fatigue: { 50: 1000000, 400: 30000 }
dynamics:
  states:
    T_casing: { initial: T_water, sigma: 5, unit: degC, rate: 0.01 * (T_water - T_casing) }
mqtt: { broker: "mqtt://127.0.0.1:1883", tag_topics: true, sparkplug: { group: site } }
