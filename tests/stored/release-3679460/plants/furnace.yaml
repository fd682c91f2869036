# The furnace of Wankhade and others, from its mass and energy balances (their eqs. 1 and 2). The paper gives no
# parameters, so these are chosen to suit a coal-fired 210 MW unit. The gas temperature and the radiated heat are soft sensors.
name: furnace

tags:
  fuel:          { unit: t/h, sigma: 2%, range: [-5, 200], nominal: 119.3 }
  air:           { unit: t/h, sigma: 2.5%, range: [-30, 1200], nominal: 715.8 }
  recirculation: { unit: t/h, sigma: 5, range: [-20, 250], nominal: 109.9 }
  P_furnace:     { unit: mbar, sigma: 0.2, range: [950, 1050], nominal: 1012 }
  P_drum:        { unit: bar, sigma: 0.6, range: [1, 200], nominal: 150 }
  T_pyrometer:   { unit: degC, sigma: 30, range: [100, 1800], nominal: 1150 }

model:
  constants:
    volume: 5200               # m3
    cp_gas: 1.25               # kJ/(kg K)
    R_gas: 0.00287             # bar m3/(kg K)
    h_air: 300                 # kJ/kg
    h_recirculation: 420
    outlet: 13100              # kg/s for each bar above the fan's suction
    suction: 0.992             # bar
    radiation: 5.67e-11 * 1000      # kW/K^4: Stefan-Boltzmann constant x effective area in m2
    riser_share: 0.88          # set by the burner tilt; the superheater gets the rest
    T_superheater: 501
  unknowns:
    heating_value: { prior: 16000, sigma: 4% }    # kJ/kg

dynamics:
  define:
    T_gas: { value: h_gas / cp_gas, unit: degC }
    P_gas: { value: rho_gas * R_gas * (T_gas + 273.15), unit: mbar }
    gas_out: { value: outlet * (P_gas - suction), unit: t/h }
    Q_risers:
      value: riser_share * radiation * ((T_gas + 273.15)^4 - (Tsat(P_drum) + 273.15)^4)
      unit: MW
    Q_superheater:
      value: (1 - riser_share) * radiation * ((T_gas + 273.15)^4 - (T_superheater + 273.15)^4)
      unit: MW
  states:
    rho_gas:
      rate: (fuel + air + recirculation - gas_out) / volume
      initial: 0.248
      sigma: 0.01
      noise: 0.001
    h_gas:
      rate: >
        (fuel * (heating_value - h_gas) + air * (h_air - h_gas) + recirculation * (h_recirculation - h_gas) - Q_risers - Q_superheater)
        / (volume * rho_gas)
      initial: 1440
      sigma: 100
      noise: 10
  measurements:
    P_furnace: P_gas
    T_pyrometer: T_gas
