# Every key of the release's plant.schema.json. A section takes one way to its password, so 'mqtt' has 'password_env'
# and 'web' has 'password_file'. The file is read, and never run.
version: 1
name: every-key
description: Not a real plant
scan: 500ms
confidence: 0.99
atmosphere: 29.5 inHg
data_dir: kept
storage: { flush: 10s, max_size: 500MB, max_age: 7d }

devices:
  dcs: { modbus: "tcp://127.0.0.1:502", unit_id: 2, timeout: 300ms, stale_after: 5s, max_gap: 4, max_registers: 60 }
  line: { modbus: "rtu:///dev/ttyUSB0", baud: 19200, parity: even, stop_bits: 2, echo: true, silence: 5ms }
  bridge: { modbus: "rtu+tcp://127.0.0.1:4001" }
  couple: { chip: max31856, bus: 0, select: 0, thermocouple: K, mains: 60, stale_after: 4s }
  other_couple: { chip: mcp9600, address: 0x60, thermocouple: J }
  rtd: { chip: max31865, select: 1, rtd: pt1000, wires: 4, reference: 4300 }
  loops: { chip: ads1115, bus: 1, address: 0x48, reference: 4.096 }
  volts: { chip: mcp3208, bus: 1, select: 0, reference: 3.3 }

tags:
  feed:
    unit: t/h
    sigma: 1%
    sigma_min: 0.5
    bias: 0.5%
    range: [-10, 300]
    nominal: 200
    column: FT-101.PV
    description: Feedwater
    frozen_after: 10min
    spike: 40
    source: { device: dcs, holding: 0, type: float32, order: CDAB, status: { coil: 3, bad_when: 1 } }
    backup: { device: loops, channel: 0, shunt: 100, loop: [0, 300], sqrt: true, cutoff: 5% }
  steam:
    unit: t/h
    sigma: 3
    bias: fit
    nominal: 196
    frozen_after: never
    spike: never
    source:
      { device: dcs, input: 7, type: int16, scale: 0.1, offset: -1, invalid: [-32768], status: { input: 8, mask: 6, bad_when: 1 } }
  drain: { unit: t/h, sigma: 0.2, nominal: 4, candidate: true, cost: 1500 }
  P_drum:
    unit: barg
    sigma: 0.5
    nominal: 99
    source:
      { device: line, register: 40101, type: uint16, points: { 0: 0, 27648: 160 }, status: { register: 10021, bad_when: 0 } }
  level:
    unit: "%"
    sigma: 1
    nominal: 50
    source: { device: bridge, holding: 4, type: float64, invalid: -1, status: { holding: 9, bit: 2, bad_when: 1 } }
  burner: { sigma: 0.1, nominal: 1, source: { device: dcs, coil: 0, status: { discrete: 1, bad_when: 1 } } }
  valve: { sigma: 0.1, nominal: 1, source: { device: dcs, discrete: 0 } }
  pump: { sigma: 0.1, nominal: 1, source: { device: dcs, holding: 20, bit: 3 } }
  T_water: { unit: degC, sigma: 1, nominal: 311, source: { device: rtd } }
  T_box: { unit: degC, sigma: 1, nominal: 25, source: { device: couple, channel: cold_junction } }
  T_top: { unit: degC, sigma: 1, nominal: 310, source: { device: couple } }
  T_bottom: { unit: degF, sigma: 2, nominal: 590, source: { device: other_couple } }
  T_steam:
    unit: degC
    sigma: 2
    nominal: 480
    source: { device: volts, channel: 2, scale: 10, thermocouple: K, cold_junction: T_box }

model:
  constants:
    head: 2 * 1.5
    share: { value: 0.02, fit: true }
    pickup: { value: 170, fit: true, load: steam, points: 3 }
    loss: { value: { 30: 1.1, 60: 1.3 }, load: steam }
  unknowns:
    duty: { guess: 150000 }
    leak: { prior: 0, sigma: 0.1 }
  define:
    P_feed: P_drum + head
    heat: { value: duty * loss, unit: MW }
  equations:
    blowdown: drain = share * feed
    balance: { equation: feed = steam + drain + leak, sigma: 0.5%, when: burner > 0.5 and feed > 5, steady: true }
    saturation: { equation: T_water = Tsat(P_drum), sigma: 0.7 }
    superheat: { equation: T_steam = T_water + pickup, sigma: 5 }
    firing: duty = steam * (h_steam(P_drum, T_steam) - h_water(P_feed, 150))
  correlations: [[feed, steam, 0.2]]
  steady: { watch: [feed, steam], window: 10min, band: 1.5 }

loads:
  full: { weight: 70% }
  half: { weight: 30%, values: { feed: 100, steam: 98, drain: 2 } }

drum:
  inner_radius: 0.8
  thickness: 0.1
  material:
    conductivity: { 20: 44, 400: 38 }
    density: 7850
    heat_capacity: { 20: 460, 400: 600 }
    youngs_modulus: { 20: 2.1e11, 400: 1.85e11 }
    expansion: 1.3e-5
    poisson: 0.3
  film: { water: 2000, steam: 1000, outer: 1 }
  ambient: 30
  fluid: T_water
  pressure: P_drum
  level: { tag: level, zero: -0.4, span: 0.8 }
  thermocouples:
    - { tag: T_top, surface: outer, angle: 0 }
    - { tag: T_bottom, surface: inner, angle: 180, depth: 0.01 }
  grid: { rings: 7, sections: 24 }
  uncertainty: { conductivity: 8%, film: 2 }
  nozzle: { diameter: 0.3, thickness: 0.06, thermal_factor: 1.5, pressure_factor: 3 }
  limits: { delta: [-30, 40], top_bottom: 50, stress: [-200, 350], rate: 4 }
  fatigue: { 200: 1000000, 400: 30000 }

dynamics:
  states:
    T_metal: { initial: T_steam + 10, sigma: 20, rate: 0.05 * (T_steam + 10 - T_metal), noise: 0.2, unit: degC }
  define:
    T_gas_side: { value: T_metal + 15, unit: degF }
  measurements:
    T_steam: T_metal - 10

mqtt:
  broker: "mqtts://127.0.0.1:8883"
  topic: plants/every-key
  protocol: 5
  client_id: gateway-1
  username: gateway
  password_env: BROKER_PASSWORD
  ca: absent/authority.crt
  certificate: absent/client.crt
  key: absent/client.key
  json: true
  tag_topics: true
  backlog_rate: 100
  sparkplug: { group: site, node: unit-1, primary_host: scada }

modbus_server: { listen: "127.0.0.1:5020", order: DCBA }
gpio: { driver: libgpiod2, chip: 0, heartbeat: 17, bad_data: 27, drum_alarm: 22 }

web:
  listen: "127.0.0.1:8443"
  hosts: [boiler.example]
  password_file: absent/page-password
  no_password: false
  certificate: absent/page.crt
  key: absent/page.key
