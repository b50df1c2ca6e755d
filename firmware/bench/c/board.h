// What the thermometer needs from a microcontroller.

#include <stdbool.h>
#include <stdint.h>

// Sleeps until the next reading, whose parts are then the inputs.
void board_rest(void);
int32_t board_input(uint_fast8_t index);

// Waits for the 1 ms that a chip needs after power-on.
void board_wait_for_power(void);

// Returns false after a bus error.
bool i2c_write(uint8_t address, const uint8_t *bytes, uint_fast8_t count);

enum pin { PIN_CS = 1, PIN_WR = 2, PIN_DATA = 4 };
void pin_high(enum pin pin);
void pin_low(enum pin pin);
