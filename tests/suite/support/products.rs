//! Five real panels that need more than digits. The maps are facts from their public firmware;
//! `docs/parts.md` credits it.

lcd_glass::glass! {
    /// The Casio F-91W's glass, as the Sensor Watch drives it.
    pub struct F91w;

    row {
        field WEEKDAY {
            //              a    b    c    d    e    f    g
            seven_letters [13/0 13/1 13/2 15/2 14/2 14/0 15/1]
            seven_letters [11/0 11/1 b    11/2 12/1 e    12/2]
        }
        field DAY {
            seven [9/1 9/0 9/2 a   10/0 -   a]
            seven [7/0 7/1 7/2 6/2 8/2  8/0 8/1]
        }
    }
    row {
        field TIME {
            seven [18/1 19/2 19/0 a    18/0 18/2 19/1]
            seven [20/2 21/2 21/1 21/0 20/0 17/1 20/1 colon 16/1]
            seven [22/0 23/2 23/0 a    22/1 22/2 23/1]
            seven [1/2  10/2 1/0  0/0  0/1  0/2  1/1]
        }
        field SECONDS {
            seven [2/2 3/2 4/0 3/0 2/0 2/1 3/1]
            seven [4/2 5/2 6/1 6/0 5/0 4/1 5/1]
        }
    }
    icons { SIGNAL [17/0]; BELL [16/0]; PM [17/2]; H24 [16/2]; LAP [10/1] }
}

lcd_glass::glass! {
    /// The EEVblog 121GW multimeter's main display and bar.
    pub struct Gw121;

    levels {
        BAR [1/1 1/2 1/3 2/3 2/2 2/1 2/0 3/0 3/1 3/2 3/3 4/3 4/2 4/1 4/0 5/0 5/1 5/2 5/3 6/3 6/2 6/1 6/0 7/0 7/1]
            outline [1/0];
    }
    icons { VOLTS [10/2]; DC [32/2]; MEGA [11/0]; OHMS [8/1]; }
    row {
        field MAIN {
            minus [39/1]
            seven_letters [38: d e f a, 37: dp c g b]
            again [seg -2 times 2]
            again [seg -19]
            seven_letters [13: d e f a, 12: - c g b]
        }
    }
}

lcd_glass::glass! {
    /// The STM32L152 Discovery's glass, in ST's letters.
    pub struct Discovery;

    letters st;
    row {
        field TEXT {
            fourteen [0:  E D P N, 1:  M C COL DP, 22: B A K J, 23: G F Q H]
            fourteen [2:  E D P N, 3:  M C COL DP, 20: B A K J, 21: G F Q H]
            fourteen [4:  E D P N, 5:  M C COL DP, 18: B A K J, 19: G F Q H]
            fourteen [6:  E D P N, 7:  M C COL DP, 16: B A K J, 17: G F Q H]
            fourteen [8:  E D P N, 9:  M C,        14: B A K J, 15: G F Q H]
            fourteen [10: E D P N, 11: M C,        12: B A K J, 13: G F Q H]
        }
    }
    levels { BARS [11/3 11/2 9/3 9/2]; }
}

lcd_glass::glass! {
    /// The LX variometer, on two chips. Its source does not say how the digits are grouped.
    pub struct Variometer;

    second_chip [seg 40]
    row {
        field UPPER {
            seven [17/2 18/2 18/1 17/3 16/1 16/2 17/1]
            again [seg +3 times 2]
            seven [5/2  26/2 26/1 5/3  25/1 25/2 5/1]
            seven [7/2  9/2  9/1  7/3  6/1  6/2  7/1]
        }
    }
    row {
        field LOWER {
            seven [14/3 13/1 13/2 14/2 15/2 15/1 14/1]
            seven [56/3 57/1 57/2 56/2 55/2 55/1 56/1]
            again [seg -26]
            again [seg +4]
        }
    }
    icons { ALT [15/3]; METRES_A_SECOND [36/1]; }
    levels {
        NEEDLE [
            39/0 39/2 39/1 51/1 51/2 51/0 50/0 50/2 50/1 49/1 49/2 49/0 48/0 48/2 48/1 47/1 47/2
            47/0 46/0 46/2 46/1 45/1 45/2 45/0 44/0 44/2 44/1 43/1 43/2 43/0 42/0 42/2 42/1 41/1
            41/2 41/0 0/0 0/2 0/1 1/1 1/2 1/0 2/0 2/2 2/1 3/1 3/2 3/0 4/0 4/2 4/1
        ];
        RING [39/3 51/3 50/3 48/3 46/3 45/3 47/3 43/3 42/3 0/3 1/3 2/3 4/3];
    }
}

lcd_glass::glass! {
    /// The Eland alarm clock.
    pub struct Eland;

    row {
        field DATE {
            jointed [0: - f ml e, 1: - tl g bl, 2: - a mr d, 3: tr b c br]
            again [seg +4 times 5]
        }
    }
    row { field TIME { again [seg +4 times 2] colon [32/0 33/0] again [seg +4 times 2] } }
    row {
        field ALARM {
            jointed [36: - - - - br c b tr, 37: - - - - d mr a, 38: - - - - bl g tl, 39: - - - - e ml f]
            again [seg -4]
            colon [31/7 30/7]
            again [seg -4 times 2]
        }
    }
    icons { AM [38/7] | PM [39/7]; }
    levels { ALARM_DAYS [10/7 9/7 6/7 5/7 1/7 37/7 35/7]; }
}
