// The nRF51 of QEMU's micro:bit, driven as src/board.rs drives it, and its start-up code.

#include "board.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define TWI(offset) REGISTER(0x40003000 + (offset))

enum { GPIO_OUTSET = 0x50000508, GPIO_OUTCLR = 0x5000050C, INPUTS = 0x20004000 - 64 };
enum {
    START_WRITE = 0x008,
    STOP = 0x014,
    STOPPED = 0x104,
    SENT = 0x11C,
    ERROR = 0x124,
    TXD = 0x51C,
    ADDRESS = 0x588,
};

void board_rest(void) { __asm__ volatile("wfi" ::: "memory"); }

int32_t board_input(uint_fast8_t index) { return REGISTER(INPUTS + 4 * index); }

void board_wait_for_power(void) {
    // A turn of this loop takes at least four cycles, at 16 MHz.
    for (unsigned turns = 4000; turns != 0; turns--) {
        __asm__ volatile("");
    }
}

static bool wait_for(unsigned event) {
    while (!TWI(event)) {
        if (TWI(ERROR)) {
            return false;
        }
    }
    TWI(event) = 0;
    return true;
}

bool i2c_write(uint8_t address, const uint8_t *bytes, uint_fast8_t count) {
    TWI(ADDRESS) = address;
    TWI(START_WRITE) = 1;
    while (count--) {
        TWI(TXD) = *bytes++;
        if (!wait_for(SENT)) {
            return false;
        }
    }
    TWI(STOP) = 1;
    return wait_for(STOPPED);
}

void pin_high(enum pin pin) { REGISTER(GPIO_OUTSET) = pin; }

void pin_low(enum pin pin) { REGISTER(GPIO_OUTCLR) = pin; }

// From nrf51.ld.
extern uint32_t data_in_flash[], data_start[], data_end[], zeros_end[], stack_top[];
int main(void);

static void halt(void) {
    for (;;) {
    }
}

void reset(void) {
    const uint32_t *from = data_in_flash;
    for (volatile uint32_t *to = data_start; to < zeros_end; to++) {
        *to = to < data_end ? *from++ : 0;
    }
    main();
}

// As many vectors as cortex-m-rt gives the Rust programs.
__attribute__((section(".vectors"), used)) static const void *const vectors[48] = {
    stack_top, reset, [2 ... 47] = halt};
