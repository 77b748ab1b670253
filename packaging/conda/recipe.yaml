# rattler-build build --recipe packaging/conda -c conda-forge
context:
  version: 0.1.0

package:
  name: squall
  version: ${{ version }}

source:
  path: ../..

build:
  number: 0
  skip: not linux
  script:
    - cmake -S . -B build-conda -G Ninja ${CMAKE_ARGS} -DCMAKE_INSTALL_PREFIX=$PREFIX -DCMAKE_INSTALL_LIBDIR=lib -DSQUALL_MPI=OFF
    - cmake --build build-conda -j $CPU_COUNT
    - cmake --install build-conda
    # The Python package uses the library and the command that have just been installed.
    - $PYTHON -m pip install . --no-deps --no-build-isolation -C wheel.cmake=false
    - ln -sr $PREFIX/lib/libsquall.so $SP_DIR/squall/libsquall.so

requirements:
  build: ["${{ compiler('c') }}", cmake, ninja, pkg-config]
  host: [python, pip, scikit-build-core, yaml, zlib, zstd, sleef, hdf5]
  run: [python, numpy >=1.23]
  run_exports:
    - ${{ pin_subpackage('squall', upper_bound='x.x') }}

tests:
  - script:
      - squall run "beams=p p" energy=13000 "process=p p > t t~" -n 10 check=true
      - python -c "import squall; assert len(squall.Generator(beams='p p', energy=13000, process='inelastic').batch(10)) == 10"

about:
  summary: A fast Monte Carlo event generator for colliders
  license: MIT
  license_file: LICENSE
