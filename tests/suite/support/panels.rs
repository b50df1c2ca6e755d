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

lcd_glass::segment_font! {
    /// Seven strokes, and six joints that are lit with any stroke that touches them.
    pub const JOINTED {
        strokes [a b c d e f g TL TR ML MR BL BR]
        '0' [a b c d e f   TL TR ML MR BL BR]
        '1' [  b c            TR    MR    BR]
        '2' [a b   d e   g TL TR ML MR BL BR]
        '3' [a b c d     g TL TR ML MR BL BR]
        '4' [  b c     f g TL TR ML MR    BR]
        '5' [a   c d   f g TL TR ML MR BL BR]
        '6' [a   c d e f g TL TR ML MR BL BR]
        '7' [a b c         TL TR    MR    BR]
        '8' [a b c d e f g TL TR ML MR BL BR]
        '9' [a b c d   f g TL TR ML MR BL BR]
        '-' [            g       ML MR      ]
    }
}

lcd_glass::glass! {
    /// The Qingping CGDK2, on a BU9792.
    pub struct Cgdk2;

    row {
        field TEMPERATURE {
            half [3/3]
            //        a    b    c    d    e    f    g    TL   TR   ML   MR   BL   BR
            JOINTED [5/0  6/0  6/2  5/2  4/3  4/1  5/1  4/0  10/0 4/2  6/1  5/3  6/3]
            JOINTED [8/0  9/0  9/2  8/2  7/3  7/1  8/1  7/0  10/1 7/2  9/1  8/3  9/3]
            point [10/3]
            JOINTED [0/1  35/1 35/3 0/3  1/2  1/0  0/2  0/0  35/0 1/1  35/2 1/3  10/2]
        }
    }
    row {
        field HUMIDITY {
            JOINTED [12/0 13/0 13/2 12/2 11/3 11/1 12/1 11/0 17/0 11/2 13/1 12/3 13/3]
            JOINTED [15/0 16/0 16/2 15/2 14/3 14/1 15/1 14/0 17/1 14/2 16/1 15/3 16/3]
            point [17/3]
            JOINTED [19/0 20/0 20/2 19/2 18/3 18/1 19/1 18/0 34/0 18/2 20/1 19/3 20/3]
        }
    }
    icons {
        CELSIUS [34/1 34/3] | FAHRENHEIT [34/1 34/2];
        PERCENT [17/2];
        BLUETOOTH [2/3];
        DIVIDER [10/3];
    }
    levels { BATTERY [3/2 3/1 3/0 2/0 2/1] outline [2/2]; }
    shared [10/3]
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
