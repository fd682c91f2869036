"""Prints water and steam beside the saturation line, from the iapws package, as CSV in bar and degC."""
from iapws import IAPWS97
from iapws.iapws97 import _Region1, _Region2, _TSat_P

print("steam,p,T,past,h,s,rho")
for bar in (0.05, 1, 10, 60, 120, 160, 180, 210):
    boiling = _TSat_P(bar / 10)
    for steam, region, outwards in ((0, _Region1, -1), (1, _Region2, 1)):
        for distance in (0.01, 1, 20):
            state = IAPWS97(P=bar / 10, T=boiling + outwards * distance)
            print(steam, bar, state.T - 273.15, 0, state.h, state.s, state.rho, sep=",")
        if bar < 165:
            # The equations of regions 1 and 2 also hold for the metastable phase just past the line.
            kelvin = boiling - outwards * 0.5
            state = region(kelvin, bar / 10)
            print(steam, bar, kelvin - 273.15, 1, state["h"], state["s"], 1 / state["v"], sep=",")
