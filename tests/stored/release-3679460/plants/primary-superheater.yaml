# The primary superheater of Wankhade and others (their eqs. 24 and 25). The paper gives no figures for it,
# so these are chosen to suit a 210 MW unit. The tube metal is a soft sensor.
name: primary-superheater

tags:
  steam:  { unit: t/h, sigma: 1.5%, range: [-20, 800], nominal: 630 }
  P_drum: { unit: bar, sigma: 0.6, range: [1, 200], nominal: 150 }
  T_gas:  { unit: degC, sigma: 8, range: [5, 1200], nominal: 800 }
  T_out:  { unit: degC, sigma: 1.5, range: [5, 650], nominal: 420 }

model:
  constants:
    steam_capacity: 2500       # kJ/K: volume x density x cv
    metal_capacity: 120000     # kJ/K
    design_flow: 175           # kg/s
  unknowns:                    # kW/K. A prior carries its doubt into the soft sensor's sigma.
    UA_steam: { prior: 3000, sigma: 20% }
    UA_gas: { prior: 220, sigma: 10% }

dynamics:
  define:
    Q_steam: { value: "UA_steam * (max(steam, 1) / design_flow)^0.8 * (T_metal - T_steam)", unit: MW }
    Q_gas: { value: UA_gas * (T_gas - T_metal), unit: MW }
  states:
    T_steam:
      rate: (Q_steam + steam * (h_vapour(P_drum) - h_steam(P_drum, T_steam))) / steam_capacity
      initial: T_out
      sigma: 5
      noise: 0.5
      unit: degC
    T_metal:
      rate: (Q_gas - Q_steam) / metal_capacity
      initial: T_out + 25
      sigma: 20
      noise: 0.2
      unit: degC
  measurements:
    T_out: T_steam
