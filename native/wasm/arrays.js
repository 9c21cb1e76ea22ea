// An Emscripten library that copies typed arrays into and out of the module's memory, for arrays.cc.
// emnapi's own way copies the whole buffer behind an array, and keeps the copy until the collector runs.
addToLibrary({
  // Each has an array, its type, the address of its copy, and whether that is written back.
  $borrowed: [],

  // In the order of napi_typedarray_type.
  $arrayKinds:
    "=[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]",

  $typesByName__deps: ["$arrayKinds"],
  $typesByName: "=new Map(arrayKinds.map((kind, type) => [kind.name, type]))",

  // Growing the memory replaces these views.
  $heapOf: (type) => [HEAP8, HEAPU8, HEAPU8, HEAP16, HEAPU16, HEAP32, HEAPU32, HEAPF32, HEAPF64][type],

  octavo_describe_array__deps: ["$emnapiCtx", "$typesByName"],
  octavo_describe_array__sig: "ipp",
  octavo_describe_array: (handle, facts) => {
    const array = emnapiCtx.handleStore.get(handle).value;
    // By name, because the array may come from another realm.
    const type = ArrayBuffer.isView(array) ? typesByName.get(array[Symbol.toStringTag]) : undefined;
    if (type === undefined) return false;
    HEAPF64[facts >>> 3] = type;
    HEAPF64[(facts >>> 3) + 1] = array.length;
    HEAPF64[(facts >>> 3) + 2] = array.byteLength;
    return true;
  },

  // A function that works in place is given the same memory twice.
  octavo_find_copy__deps: ["$emnapiCtx", "$borrowed"],
  octavo_find_copy__sig: "ppi",
  octavo_find_copy: (handle, isWritten) => {
    const array = emnapiCtx.handleStore.get(handle).value;
    // A list may hold many thousands of arrays, and those that are only read need not share a copy.
    const MOST_COMPARED = 64;
    for (let k = 0; k < borrowed.length && (isWritten || k < MOST_COMPARED); k++) {
      const loan = borrowed[k];
      if (!(isWritten || loan.isWritten) || loan.array.byteLength !== array.byteLength) continue;
      if (loan.array.buffer !== array.buffer || loan.array.byteOffset !== array.byteOffset) continue;
      loan.isWritten = true;
      return loan.copy;
    }
    return 0;
  },

  octavo_copy_in__deps: ["$emnapiCtx", "$borrowed", "$heapOf"],
  octavo_copy_in__sig: "vpipi",
  octavo_copy_in: (handle, type, copy, isWritten) => {
    const array = emnapiCtx.handleStore.get(handle).value;
    // A detached array is empty, and cannot be read.
    if (array.length === 0) return;
    heapOf(type).set(array, copy / array.BYTES_PER_ELEMENT);
    borrowed.push({ array, type, copy, isWritten: isWritten !== 0 });
  },

  octavo_create_array__deps: ["$emnapiCtx", "$borrowed", "$arrayKinds"],
  octavo_create_array__sig: "pidp",
  octavo_create_array: (type, length, copy) => {
    try {
      const array = new arrayKinds[type](length);
      borrowed.push({ array, type, copy, isWritten: true });
      return emnapiCtx.addToCurrentScope(array).id;
    } catch {
      return 0;
    }
  },

  octavo_copy_out__deps: ["$borrowed", "$heapOf"],
  octavo_copy_out__sig: "v",
  octavo_copy_out: () => {
    while (borrowed.length > 0) {
      const { array, type, copy, isWritten } = borrowed.pop();
      const first = copy / array.BYTES_PER_ELEMENT;
      if (isWritten) array.set(heapOf(type).subarray(first, first + array.length));
    }
  },
});
