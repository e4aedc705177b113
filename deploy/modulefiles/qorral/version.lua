-- In an unpacked archive: module use ARCHIVE/modulefiles; module load qorral
whatis("Qorral: virtual quantum processors, and Pauli Correlation Encoding on them")
help("Needs a Java runtime from 17 up, on PATH or in JAVA_HOME. Start with: qorral --help")

local root = myFileName():match("^(.*)/modulefiles/")
prepend_path("PATH", pathJoin(root, "bin"))
setenv("QORRAL_ROOT", root)
