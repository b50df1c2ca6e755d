// The ATmega328P of ../../small/simulate.c, driven as ../../small/src/board.rs drives it.

#include "board.h"

#define INPUTS ((volatile int32_t *)0xE0)
#define BUS_FAULT (*(volatile uint8_t *)0xF0)
#define BUS (*(volatile uint8_t *)0xFF)

void board_rest(void) { __asm__ volatile("sleep" ::: "memory"); }

int32_t board_input(uint_fast8_t index) { return INPUTS[index]; }

void board_wait_for_power(void) {}

bool i2c_write(uint8_t address, const uint8_t *bytes, uint_fast8_t count) {
    BUS = address;
    while (count--) {
        BUS = *bytes++;
        if (BUS_FAULT) {
            return false;
        }
    }
    return true;
}
