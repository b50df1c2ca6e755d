// What the thermometer needs from an LCD chip. Each call returns false after a bus error.
//
// `ram` has a byte for each SEG, with COM0 in bit 3 and COM3 in bit 0, which is the order on the bus.

#include <stdbool.h>
#include <stdint.h>

enum { MOST_SEGS = 36 };

// Sends every setting and all RAM, and then turns the panel on. `is_cold` also resets the chip.
bool chip_rewrite(const uint8_t *ram, bool is_cold);

// Writes the SEGs from `start` up to `end`. `is_first` says that this is a flush's first write.
bool chip_write(const uint8_t *ram, uint_fast8_t start, uint_fast8_t end, bool is_first);

// What a write of this many SEGs costs on the bus, in units of one SEG.
uint_fast8_t chip_write_cost(uint_fast8_t segs);
