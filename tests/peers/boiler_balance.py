"""Balances a steady drum boiler with the iapws package.

Each argument is NAME=VALUE, in degC, bar absolute, kg/s and kW. Prints CSV of what the other values imply.
"""
import sys

from iapws import IAPWS97

HEATING_VALUE = 41000
value = {name: float(text) for name, text in (argument.split("=") for argument in sys.argv[1:])}


def enthalpy(bar, celsius):
    return IAPWS97(P=bar / 10, T=celsius + 273.15).h


def spray(steam, share_of_drop, before, after):
    """The water that cools a flow of steam from one temperature to another."""
    bar = value["P_drum"] - share_of_drop * (value["P_drum"] - value["P_live"])
    cooled = enthalpy(bar, value[after])
    return steam * (enthalpy(bar, value[before]) - cooled) / (cooled - feed_enthalpy)


boiling = IAPWS97(P=value["P_drum"] / 10, x=0)
feed_enthalpy = enthalpy(value["P_feed"], value["T_feed"])
drum_steam = value["feed"] - value["blowdown"]
reheat_rise = enthalpy(value["P_rh_out"], value["T_rh_out"]) - enthalpy(value["P_rh_in"], value["T_rh_in"])
absorbed = (
    value["steam"] * (enthalpy(value["P_live"], value["T_live"]) - feed_enthalpy)
    + value["blowdown"] * (boiling.h - feed_enthalpy)
    + value["reheat_steam"] * reheat_rise
)
first_spray = spray(drum_steam, 0.31, "T_sh1_out", "T_sh2_in")
second_spray = spray(drum_steam + first_spray, 0.68, "T_sh2_out", "T_sh3_in")
implied = {
    "fuel": (absorbed + value["heat_loss"]) / HEATING_VALUE,
    "spray_1": first_spray,
    "spray_2": second_spray,
    "steam": drum_steam + first_spray + second_spray,
    "T_drum_shell": boiling.T - 273.15,
}
print(*implied.keys(), sep=",")
print(*implied.values(), sep=",")
