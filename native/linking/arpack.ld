/* Gathers ARPACK's static variables in one place, for sparse/arpack_turn.cc to save and restore. */
SECTIONS {
  .arpack : {
    octavo_arpack_begin = .;
    *libarpack.a:*(.data .data.rel .data.rel.local)
    *libarpack.a:*(.bss COMMON)
    octavo_arpack_end = .;
  }
} INSERT AFTER .data;
