package org.qorral.simulator.internal.cuda;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jcuda.CudaException;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/**
 * The first GPU that CUDA_VISIBLE_DEVICES shows, through its primary context, which lives as long
 * as the process.
 */
public final class JcudaDriver implements CudaDriver {
  private static final int MOST_THREADS = 256;

  private final CUdevice device = new CUdevice();
  private final CUcontext context = new CUcontext();
  private final Map<String, CUfunction> kernels = new HashMap<>();
  private final int capability;
  private final int sharedBytes;

  private JcudaDriver() {
    JCudaDriver.setExceptionsEnabled(true);
    JCudaDriver.cuInit(0);
    JCudaDriver.cuDeviceGet(device, 0);
    capability =
        10 * attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    int standard = attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK);
    sharedBytes =
        Math.max(
            standard,
            attribute(CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN));
    byte[] image = compile();
    JCudaDriver.cuDevicePrimaryCtxRetain(context, device);
    JCudaDriver.cuCtxSetCurrent(context);
    CUmodule module = new CUmodule();
    JCudaDriver.cuModuleLoadData(module, image);
    for (String name : List.of(CudaCircuit.IDEAL, CudaCircuit.DENSITY)) {
      CUfunction kernel = new CUfunction();
      JCudaDriver.cuModuleGetFunction(kernel, module, name);
      if (sharedBytes > standard) {
        JCudaDriver.cuFuncSetAttribute(
            kernel,
            CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES,
            sharedBytes);
      }
      kernels.put(name, kernel);
    }
  }

  public static CudaDriver open() {
    try {
      return new JcudaDriver();
    } catch (LinkageError e) {
      throw Gpus.missing(
          "the NVIDIA driver's libcuda.so.1 cannot be loaded, or this is not Linux on x86-64", e);
    } catch (CudaException e) {
      throw Gpus.missing(
          "CUDA answers " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
  }

  private byte[] compile() {
    try {
      return Nvrtc.compile(capability);
    } catch (LinkageError e) {
      throw Gpus.missing(
          "CUDA 12's libnvrtc.so.12 is not on LD_LIBRARY_PATH (load a CUDA 12 module)", e);
    }
  }

  private int attribute(int which) {
    int[] value = new int[1];
    JCudaDriver.cuDeviceGetAttribute(value, which, device);
    return value[0];
  }

  @Override
  public String architecture() {
    return "sm" + capability;
  }

  /** With this many, a block has enough registers for any kernel. */
  @Override
  public int maxThreads() {
    return MOST_THREADS;
  }

  @Override
  public int maxSharedBytes() {
    return sharedBytes;
  }

  @Override
  public long freeBytes() {
    JCudaDriver.cuCtxSetCurrent(context);
    long[] free = new long[1];
    JCudaDriver.cuMemGetInfo(free, new long[1]);
    return free[0];
  }

  @Override
  public Optional<Memory> allocate(long words) {
    JCudaDriver.cuCtxSetCurrent(context);
    CUdeviceptr address = new CUdeviceptr();
    try {
      JCudaDriver.cuMemAlloc(address, words * Long.BYTES);
    } catch (CudaException e) {
      if (String.valueOf(e.getMessage()).contains("OUT_OF_MEMORY")) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.of(memoryAt(address));
  }

  private Memory memoryAt(CUdeviceptr address) {
    return new Memory() {
      @Override
      public void write(long[] values) {
        JCudaDriver.cuMemcpyHtoD(address, Pointer.to(values), (long) values.length * Long.BYTES);
      }

      @Override
      public double[] read(long from, int count) {
        double[] values = new double[count];
        JCudaDriver.cuMemcpyDtoH(
            Pointer.to(values),
            address.withByteOffset(from * Long.BYTES),
            (long) count * Long.BYTES);
        return values;
      }

      @Override
      public void launch(String kernel, int blocks, int threads, int shared) {
        JCudaDriver.cuLaunchKernel(
            kernels.get(kernel),
            blocks,
            1,
            1,
            threads,
            1,
            1,
            shared,
            null,
            Pointer.to(Pointer.to(address)),
            null);
        JCudaDriver.cuCtxSynchronize();
      }

      @Override
      public void close() {
        JCudaDriver.cuMemFree(address);
      }
    };
  }
}
