//! Six real panels. The maps are facts from their public firmware; `docs/parts.md` credits it.

lcd_glass::glass! {
    /// The Tuya LKTMZL02 thermometer, on a VKL060.
    pub struct Lktmzl02;

    row {
        field TEMPERATURE {
            minus [14/3]
            half  [12/0]
            //      a    b    c    d    e    f    g
            seven [13/3 14/2 14/0 13/0 13/1 13/2 14/1]
            again [seg +2]
            point [17/0]
            again [seg +3]
        }
    }
    row { field HUMIDITY { again [seg +2 times 2] } }
    icons {
        CELSIUS [17/2 17/1] | FAHRENHEIT [17/2 17/3];
        PERCENT [23/3];
    }
    levels {
        BATTERY [11/2 11/1 11/3] outline [11/0];
        SIGNAL [12/1 12/2 12/3];
    }
}

lcd_glass::glass! {
    /// Tuya's Zigbee thermometer demo, on a VKL144B.
    pub struct TuyaDemo;

    row {
        field TEMPERATURE {
            minus [9/0]
            //      a   b   c   d   e   f   g
            seven [1/3 1/2 1/1 0/0 0/1 0/3 0/2]
            again [seg +2]
            point [3/0]
            again [seg +2 times 2]
        }
    }
    row {
        field HUMIDITY {
            again [seg +2 times 2]
            point [11/0]
            again [seg +2]
        }
    }
    icons {
        UNIT [7/0];
        PERCENT [13/0];
    }
    levels {
        BATTERY [14/0 14/2 14/1] outline [14/3];
        NETWORK [15/3 15/2 15/1 15/0];
    }
}

lcd_glass::glass! {
    /// The Qingping CGDK2, on a BU9792.
    pub struct Cgdk2;

    row {
        field TEMPERATURE {
            half [5/3]
            //       a    b    c    d    e    f    g    tl   tr   ml   mr   bl   br
            jointed [7/0  8/0  8/2  7/2  6/3  6/1  7/1  6/0  12/0 6/2  8/1  7/3  8/3]
            jointed [10/0 11/0 11/2 10/2 9/3  9/1  10/1 9/0  12/1 9/2  11/1 10/3 11/3]
            point [12/3]
            jointed [2/1  1/1  1/3  2/3  3/2  3/0  2/2  2/0  1/0  3/1  1/2  3/3  12/2]
        }
    }
    row {
        field HUMIDITY {
            jointed [14/0 15/0 15/2 14/2 13/3 13/1 14/1 13/0 19/0 13/2 15/1 14/3 15/3]
            jointed [17/0 18/0 18/2 17/2 16/3 16/1 17/1 16/0 19/1 16/2 18/1 17/3 18/3]
            point [19/3]
            jointed [21/0 22/0 22/2 21/2 20/3 20/1 21/1 20/0 0/0  20/2 22/1 21/3 22/3]
        }
    }
    icons {
        CELSIUS [0/1 0/3] | FAHRENHEIT [0/1 0/2];
        PERCENT [19/2];
        BLUETOOTH [4/3];
        DIVIDER [12/3];
    }
    levels { BATTERY [5/2 5/1 5/0 4/0 4/1] outline [4/2]; }
    shared [12/3]
}

lcd_glass::glass! {
    /// The wifi_disp thermometer, on an HT16C21.
    pub struct WifiDisp;

    row {
        field VALUE {
            //      a    b    c    d    e    f    g
            seven [10/1 10/3 10/2 4/0  4/2  4/1  4/3]
            seven [19/1 19/3 19/2 13/0 13/2 13/1 13/3] point [12/0]
            seven [12/1 12/3 12/2 18/0 18/2 18/1 18/3] point [5/0]
            seven [5/1  5/3  5/2  11/0 11/2 11/1 11/3] point [2/0]
            seven [2/1  2/3  2/2  3/0  3/2  3/1  3/3]
        }
    }
    icons {
        UPPER [19/0];
        LOWER [10/0];
    }
}

lcd_glass::glass! {
    /// The DM8BA10, on an HT1622.
    pub struct Dm8ba10;

    row {
        field TEXT {
            sixteen [18: A1 H F G1 K  L E D1
                     19: A2 I B J  G2 M C D2] point [20/5]
            again [seg -2] point [20/6]
            again [seg -2] point [20/7]
            again [seg -2] point [21/5]
            again [seg -2] point [21/6]
            again [seg -2] point [21/7]
            again [seg -2] point [22/5]
            again [seg -2] point [22/6]
            again [seg -2] point [22/7]
            again [seg -2]
        }
    }
}

lcd_glass::glass! {
    /// The PDC-6X1, on an HT1621.
    pub struct Pdc6x1;

    row {
        field VALUE {
            seven [10: - C B A
                   11: D E G F]
            again [seg -2 times 2] point [4/0]
            again [seg -2] point [2/0]
            again [seg -2] point [0/0]
            again [seg -2]
        }
    }
    levels { BATTERY [6/0 8/0 10/0]; }
}
