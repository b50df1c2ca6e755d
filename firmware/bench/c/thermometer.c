// The thermometer of src/thermometer.rs, written in C for its one panel.
//
// It does the library's whole job and sends the same bytes. A decimal that does not fit is rounded
// away, and a number that still does not fit shows dashes. Only the cheapest runs of changed SEGs
// are sent, and after a bus error every setting and all RAM are sent again.

#include "board.h"
#include "chip.h"

enum { FIRST_SEG = 11, END_SEG = 24 };
enum { COM0 = 8, COM1 = 4, COM2 = 2, COM3 = 1 };

// What has been drawn, and what the chip holds if it is in step.
static uint8_t frame[MOST_SEGS], shadow[END_SEG];
static bool is_in_step;

// The first SEG from `seg` on that has changed, or that has not. END_SEG if there is none.
static uint_fast8_t find(uint_fast8_t seg, bool has_changed) {
    while (seg < END_SEG && (frame[seg] != shadow[seg]) != has_changed) {
        seg++;
    }
    return seg;
}

// Joins two runs of changes wherever one write costs no more than two.
static bool send_changes(void) {
    uint_fast8_t start = find(FIRST_SEG, true), end = find(start, false);
    for (bool is_first = true; start < END_SEG;) {
        uint_fast8_t next = find(end, true), next_end = find(next, false);
        uint_fast8_t apart = chip_write_cost(end - start) + chip_write_cost(next_end - next);
        if (next == END_SEG || chip_write_cost(next_end - start) > apart) {
            if (!chip_write(frame, start, end, is_first)) {
                return false;
            }
            start = next;
            is_first = false;
        }
        end = next_end;
    }
    return true;
}

static bool flush(bool is_cold) {
    is_in_step = is_in_step ? send_changes() : chip_rewrite(frame, is_cold);
    for (uint_fast8_t seg = FIRST_SEG; seg < END_SEG; seg++) {
        // Through a volatile pointer, so that the compiler does not link `memcpy` for this.
        ((volatile uint8_t *)shadow)[seg] = frame[seg];
    }
    return is_in_step;
}

// A digit's strokes are on two SEGs: the first in the low four bits, and the second in the high four.
enum { A = COM3, D = COM0, E = COM1, F = COM2, B = COM2 << 4, C = COM0 << 4, G = COM1 << 4 };
enum { MINUS = 10, BLANK };
static const uint8_t font[] = {
    A | B | C | D | E | F,
    B | C,
    A | B | D | E | G,
    A | B | C | D | G,
    B | C | F | G,
    A | C | D | F | G,
    A | C | D | E | F | G,
    A | B | C,
    A | B | C | D | E | F | G,
    A | B | C | D | F | G,
    [MINUS] = G,
    [BLANK] = 0,
};

static void light(uint_fast8_t seg, uint8_t coms, bool is_on) {
    frame[seg] = is_on ? frame[seg] | coms : frame[seg] & ~coms;
}

// COM3 of a digit's second SEG belongs to a sign or an icon.
static void draw_digit(uint_fast8_t seg, uint_fast8_t digit) {
    frame[seg] = font[digit] & 0xF;
    frame[seg + 1] = (frame[seg + 1] & COM3) | font[digit] >> 4;
}

// Takes the digit at `place` off `rest`, without a division.
static uint_fast8_t take_digit(unsigned *rest, unsigned place) {
    uint_fast8_t digit = 0;
    for (; *rest >= place; *rest -= place) {
        digit++;
    }
    return digit;
}

// The field has a minus, a half digit and three digits, with a point before the last.
static void draw_temperature(int32_t tenths) {
    uint32_t size = tenths < 0 ? -(uint32_t)tenths : (uint32_t)tenths;
    uint_fast8_t half = 0, first = MINUS, second = MINUS, third = MINUS;
    bool has_point = size < 2000, has_own_minus = false;
    if (size < 19995) {
        // The multiplication and the shift divide by ten.
        unsigned rest = has_point ? size : (size + 5) * 0xCCCD >> 19;
        half = take_digit(&rest, 1000);
        first = take_digit(&rest, 100);
        second = take_digit(&rest, 10);
        third = rest;
        if (half == 0 && first == 0) {
            first = tenths < 0 ? MINUS : BLANK;
        } else {
            has_own_minus = tenths < 0;
        }
    }
    light(14, COM3, has_own_minus);
    light(12, COM0, half);
    draw_digit(13, first);
    draw_digit(15, second);
    light(17, COM0, has_point);
    draw_digit(18, third);
}

static void draw_humidity(int32_t percent) {
    uint_fast8_t first = MINUS, second = MINUS;
    if (-9 <= percent && percent <= 99) {
        unsigned rest = percent < 0 ? -percent : percent;
        first = take_digit(&rest, 10);
        second = rest;
        if (first == 0) {
            first = percent < 0 ? MINUS : BLANK;
        }
    }
    draw_digit(20, first);
    draw_digit(22, second);
}

// The two units share their degree sign, so hiding Celsius leaves a Fahrenheit that is showing.
static void draw_celsius(bool is_on) {
    enum { CELSIUS = COM2 | COM1, FAHRENHEIT = COM2 | COM3, UNITS = CELSIUS | FAHRENHEIT };
    if (is_on || (frame[17] & UNITS) != FAHRENHEIT) {
        frame[17] = (frame[17] & ~UNITS) | (is_on ? CELSIUS : 0);
    }
}

static void draw_battery(uint8_t bars) {
    frame[11] = COM0 | (bars > 0 ? COM2 : 0) | (bars > 1 ? COM1 : 0) | (bars > 2 ? COM3 : 0);
}

int main(void) {
    while (!flush(true)) {
    }
    for (;;) {
        board_rest();
        draw_temperature(board_input(0));
        draw_humidity(board_input(1));
        draw_celsius(board_input(2) > 0);
        light(23, COM3, true); // the percent sign
        draw_battery(board_input(3));
        flush(false);
    }
}
