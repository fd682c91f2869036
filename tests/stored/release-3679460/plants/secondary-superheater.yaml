# The secondary superheater of Wankhade and others, "Mathematical Modelling of Boiler", with the sign of its eq. 38
# corrected. Nothing measures the tube metal: the filter finds it from the steam and the gas.
name: secondary-superheater

tags:
  T_in:  { unit: degC, sigma: 1.5, range: [5, 650], nominal: 262 }
  T_gas: { unit: degC, sigma: 10, range: [5, 1400], nominal: 981 }
  T_out: { unit: degC, sigma: 1.5, range: [5, 650], nominal: 491 }

model:
  constants:                   # the entries of the paper's A and B, per second
    steam_from_flow: 0.165017
    steam_from_metal: 3.782493
    metal_from_steam: 0.053859
  unknowns:                    # soot and slag move this one, and a prior carries that doubt into the sigmas
    metal_from_gas: { prior: 0.001122, sigma: 10% }

dynamics:
  states:
    T_steam:
      rate: steam_from_flow * (T_in - T_steam) + steam_from_metal * (T_metal - T_steam)
      initial: T_out
      sigma: 5                 # of that first guess
      unit: degC
    T_metal:
      rate: metal_from_gas * (T_gas - T_metal) + metal_from_steam * (T_steam - T_metal)
      initial: T_out + 10
      sigma: 20
      noise: 0.2               # how far it may stray from its equation in a second
      unit: degC
  measurements:                # tag: what it should read
    T_out: T_steam
