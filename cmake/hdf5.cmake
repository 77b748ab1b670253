# HDF5 is optional, and is not linked: it brings some thirty other libraries, which would slow every
# start. src/io/hdf5/library.c loads the one that is found here when a run has an HDF5 file.
option(SQUALL_HDF5 "Look for the HDF5 library" ON)
if(SQUALL_HDF5)
  find_library(SQUALL_HDF5_LIBRARY NAMES hdf5_serial hdf5 NAMES_PER_DIR PATH_SUFFIXES hdf5/serial)
endif()
if(SQUALL_HDF5 AND SQUALL_HDF5_LIBRARY)
  get_filename_component(hdf5_file ${SQUALL_HDF5_LIBRARY} REALPATH)
  set_property(SOURCE src/io/hdf5/library.c APPEND PROPERTY COMPILE_DEFINITIONS
    SQUALL_HDF5_LIBRARY="${hdf5_file}")
endif()
