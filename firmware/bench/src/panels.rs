//! Two real panels.

lcd_glass::glass! {
    /// The Tuya LKTMZL02's glass.
    pub struct Thermometer;

    row {
        field TEMPERATURE {
            minus [14/3]
            half [12/0]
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
