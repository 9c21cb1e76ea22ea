// An Emscripten library that copies typed arrays into and out of the module's memory, for arrays.cc.
// emnapi's own way copies the whole buffer behind an array, and keeps the copy until the collector runs.
addToLibrary({
  // Each has an array, the address of its copy, and whether that is written back.
  $borrowed: [],

  // In the order of napi_typedarray_type.
  $arrayKinds:
    "=[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]",

  $bytesOf: (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength),

  octavo_describe_array__deps: ["$emnapiCtx", "$arrayKinds"],
  octavo_describe_array__sig: "ipp",
  octavo_describe_array: (handle, facts) => {
    const array = emnapiCtx.handleStore.get(handle).value;
    // By name, because the array may come from another realm.
    const name = ArrayBuffer.isView(array) && array[Symbol.toStringTag];
    const type = arrayKinds.findIndex((kind) => kind.name === name);
    if (type < 0) return false;
    HEAPF64[facts >>> 3] = type;
    HEAPF64[(facts >>> 3) + 1] = array.length;
    HEAPF64[(facts >>> 3) + 2] = array.byteLength;
    return true;
  },

  // A function that works in place is given the same memory twice.
  octavo_find_copy__deps: ["$emnapiCtx", "$borrowed"],
  octavo_find_copy__sig: "ppi",
  octavo_find_copy: (handle, isWritten) => {
    const { buffer, byteOffset, byteLength } = emnapiCtx.handleStore.get(handle).value;
    // A list may hold many thousands of arrays, which are only read.
    const known = (borrowed.length > 64 ? borrowed.slice(0, 64) : borrowed).find(
      ({ array }) => array.buffer === buffer && array.byteOffset === byteOffset && array.byteLength === byteLength,
    );
    if (!known) return 0;
    known.isWritten ||= isWritten;
    return known.copy;
  },

  octavo_copy_in__deps: ["$emnapiCtx", "$borrowed", "$bytesOf"],
  octavo_copy_in__sig: "vppi",
  octavo_copy_in: (handle, copy, isWritten) => {
    const array = emnapiCtx.handleStore.get(handle).value;
    // A detached array is empty, and cannot be viewed.
    if (array.byteLength === 0) return;
    HEAPU8.set(bytesOf(array), copy);
    borrowed.push({ array, copy, isWritten });
  },

  octavo_create_array__deps: ["$emnapiCtx", "$borrowed", "$arrayKinds"],
  octavo_create_array__sig: "pidp",
  octavo_create_array: (type, length, copy) => {
    try {
      const array = new arrayKinds[type](length);
      borrowed.push({ array, copy, isWritten: true });
      return emnapiCtx.addToCurrentScope(array).id;
    } catch {
      return 0;
    }
  },

  octavo_copy_out__deps: ["$borrowed", "$bytesOf"],
  octavo_copy_out__sig: "v",
  octavo_copy_out: () => {
    for (const { array, copy, isWritten } of borrowed.splice(0)) {
      if (isWritten) bytesOf(array).set(HEAPU8.subarray(copy, copy + array.byteLength));
    }
  },
});
