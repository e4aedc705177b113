package org.qorral.simulator.internal.cuda;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jcuda.CudaException;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.qorral.circuit.io.TextFiles;

/** Compiles the kernels. It needs libnvrtc, and no GPU. */
public final class Nvrtc {
  private Nvrtc() {}

  public static String source() {
    return Stream.of("common.cu", "ideal.cu", "density.cu")
        .map(name -> "#line 1 \"" + name + "\"\n" + TextFiles.resource(Nvrtc.class, name))
        .collect(Collectors.joining());
  }

  /**
   * A module's image for a compute capability such as 80. Machine code also loads on a driver that
   * is older than the compiler. A GPU that is newer than the compiler gets PTX, which its driver
   * finishes.
   */
  public static byte[] compile(int capability) {
    nvrtcProgram program = new nvrtcProgram();
    check(JNvrtc.nvrtcCreateProgram(program, source(), "qorral.cu", 0, null, null), program);
    try {
      int status =
          JNvrtc.nvrtcCompileProgram(
              program, 1, new String[] {"--gpu-architecture=sm_" + capability});
      if (status == nvrtcResult.NVRTC_ERROR_INVALID_OPTION) {
        check(
            JNvrtc.nvrtcCompileProgram(program, 1, new String[] {"--gpu-architecture=compute_70"}),
            program);
        String[] ptx = new String[1];
        check(JNvrtc.nvrtcGetPTX(program, ptx), program);
        return (ptx[0] + "\0").getBytes(StandardCharsets.UTF_8);
      }
      check(status, program);
      long[] size = new long[1];
      check(JNvrtc.nvrtcGetCUBINSize(program, size), program);
      byte[] image = new byte[(int) size[0]];
      check(JNvrtc.nvrtcGetCUBIN(program, image), program);
      return image;
    } finally {
      JNvrtc.nvrtcDestroyProgram(program);
    }
  }

  private static void check(int status, nvrtcProgram program) {
    if (status != nvrtcResult.NVRTC_SUCCESS) {
      String[] log = {""};
      JNvrtc.nvrtcGetProgramLog(program, log);
      throw new CudaException(nvrtcResult.stringFor(status) + " " + log[0]);
    }
  }
}
