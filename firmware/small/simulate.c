// Runs a program on simavr's ATmega328P, exactly as it was built: simulate PROGRAM.bin <TURNS
//
// The program waits with `sleep` before each turn of its loop. Each line of TURNS has the inputs of
// one turn. Every byte that the program puts on its bus is printed on a line of its own. The last
// line has the cycles of the last turn, and the bytes of stack that were ever used.

#include <simavr/sim_avr.h>
#include <simavr/sim_io.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// An ATmega328P has no registers at these addresses. An input has 32 bits.
enum { INPUTS = 0xE0, INPUT_COUNT = 5, BUS = 0xFF };

enum { SLEEP = 0x9588, OUT_SPH = 0xBE0E, OUT_SPL = 0xBE0D, ANY_REGISTER = 0x01F0 };
enum { FLASH_BYTES = 32768, MOST_CYCLES = 400000000 };

static void fail(const char *cause) {
    fprintf(stderr, "simulate: %s\n", cause);
    exit(1);
}

static void print_byte(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *unused) {
    printf("%02x\n", byte);
}

static avr_t *load(const char *path) {
    static uint8_t code[FLASH_BYTES];
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail("the program cannot be read");
    }
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_loadcode(avr, code, fread(code, 1, sizeof code, file), 0);
    avr_register_io_write(avr, BUS, print_byte, NULL);
    return avr;
}

// Returns false if there is no next turn. Inputs that a line leaves out are zero.
static bool set_inputs(avr_t *avr) {
    char line[256], *rest = line;
    if (!fgets(line, sizeof line, stdin)) {
        return false;
    }
    for (int input = 0; input < INPUT_COUNT; input++) {
        uint32_t value = strtol(rest, &rest, 10);
        for (int byte = 0; byte < 4; byte++) {
            avr->data[INPUTS + 4 * input + byte] = value >> 8 * byte;
        }
    }
    return true;
}

int main(int count, char **arguments) {
    avr_t *avr = load(count == 2 ? arguments[1] : "");
    avr_cycle_count_t turn_start = 0;
    unsigned lowest = avr->ramend;
    // A program sets the stack pointer's high byte first. Until the low one follows, it means nothing.
    bool is_half_set = false;
    for (;;) {
        unsigned opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        if (opcode == SLEEP) {
            if (!set_inputs(avr)) {
                break;
            }
            turn_start = avr->cycle;
            avr->pc += 2;
            continue;
        }
        if (avr_run(avr) != cpu_Running || avr->pc == 0 || avr->cycle > MOST_CYCLES) {
            fail("the program crashed or hung");
        }
        opcode &= ~ANY_REGISTER;
        is_half_set = opcode == OUT_SPH || (is_half_set && opcode != OUT_SPL);
        unsigned pointer = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!is_half_set && pointer < lowest) {
            lowest = pointer;
        }
    }
    printf("%llu %u\n", (unsigned long long)(avr->cycle - turn_start), avr->ramend - lowest);
}
