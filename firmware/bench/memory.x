/* The nRF51822 of QEMU's micro:bit. The last 64 bytes of RAM stand in for a sensor's registers. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 16K - 64
}
