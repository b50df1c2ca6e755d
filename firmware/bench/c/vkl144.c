// A VKL144C on I2C.

#include "board.h"
#include "chip.h"

enum { ADDRESS = 0x3E, SEGS = 36, RESET = 0xEA, NORMAL_PIXELS = 0xFC };

// The settings are variables, so that a program can change them and still recover from an error.
struct {
    uint8_t system, drive, blink, show;
} settings = {0xE8, 0xA2, 0xF0, 0xC8};

bool chip_write(const uint8_t *ram, uint_fast8_t start, uint_fast8_t end, bool is_first) {
    uint8_t packet[2 + SEGS / 2], *next = packet;
    if (is_first) {
        // The system command holds the top bit of the address, which is 0 for all of this panel.
        *next++ = settings.system;
    }
    *next++ = start;
    for (; start < end; start += 2) {
        *next++ = ram[start] << 4 | ram[start + 1];
    }
    return i2c_write(ADDRESS, packet, next - packet);
}

uint_fast8_t chip_write_cost(uint_fast8_t segs) {
    // A byte holds two SEGs, and starting a write takes as long as four.
    return 4 + segs + segs % 2;
}

bool chip_rewrite(const uint8_t *ram, bool is_cold) {
    uint8_t commands[] = {RESET, settings.system, settings.drive, settings.blink, NORMAL_PIXELS};
    if (is_cold) {
        board_wait_for_power();
    }
    return i2c_write(ADDRESS, commands + !is_cold, sizeof commands - !is_cold) &&
           chip_write(ram, 0, SEGS, true) && i2c_write(ADDRESS, &settings.show, 1);
}
