// A VK1621 on three wires. Setting a pin cannot fail.

#include "board.h"
#include "chip.h"

enum { SEGS = 32, ID_COMMAND = 4, ID_WRITE = 5 };
enum {
    SYSTEM_ON = 0x01,
    LCD_OFF = 0x02,
    TIMER_OFF = 0x04,
    WATCHDOG_OFF = 0x05,
    CLEAR_WATCHDOG = 0x0F,
    IRQ_OFF = 0x80,
    TIME_BASE = 0xA7,
    NORMAL_MODE = 0xE3,
};

// The settings are variables, so that a program can change them.
struct {
    uint8_t clock, bias, buzzer, show;
} settings = {0x18, 0x29, 0x08, 0x03};

// The highest of the `count` bits goes first.
static void send_bits(unsigned bits, unsigned count) {
    while (count--) {
        pin_low(PIN_WR);
        if (bits >> count & 1) {
            pin_high(PIN_DATA);
        } else {
            pin_low(PIN_DATA);
        }
        pin_high(PIN_WR);
    }
}

static void open_frame(unsigned header, unsigned count) {
    pin_low(PIN_CS);
    send_bits(header, count);
}

static void close_frame(void) {
    pin_high(PIN_CS);
    pin_high(PIN_DATA);
}

static void send_commands(const uint8_t *codes, unsigned count) {
    open_frame(ID_COMMAND, 3);
    while (count--) {
        send_bits(*codes++ << 1, 9);
    }
    close_frame();
}

bool chip_write(const uint8_t *ram, uint_fast8_t start, uint_fast8_t end, bool is_first) {
    (void)is_first;
    open_frame(ID_WRITE << 6 | start, 9);
    for (; start < end; start++) {
        send_bits(ram[start], 4);
    }
    close_frame();
    return true;
}

uint_fast8_t chip_write_cost(uint_fast8_t segs) {
    // A write's header of nine bits takes as long as two SEGs.
    return 2 + segs;
}

bool chip_rewrite(const uint8_t *ram, bool is_cold) {
    // This bus has no errors, so only a cold start comes here.
    (void)is_cold;
    uint8_t set_up[] = {LCD_OFF,        NORMAL_MODE, settings.clock, SYSTEM_ON,    settings.bias,  TIME_BASE,
                        CLEAR_WATCHDOG, IRQ_OFF,     TIMER_OFF,      WATCHDOG_OFF, settings.buzzer};
    uint8_t show[] = {SYSTEM_ON, settings.show};
    pin_high(PIN_CS);
    pin_high(PIN_WR);
    send_commands(set_up, sizeof set_up);
    chip_write(ram, 0, SEGS, true);
    send_commands(show, sizeof show);
    return true;
}
