import {
  DynamicDrawUsage,
  Group,
  InstancedBufferAttribute,
  InstancedMesh,
  MeshBasicMaterial,
  type BufferGeometry,
} from 'three';

const LEAST_CAPACITY = 256;

/** Any number of copies of one shape, in one draw call. They are unlit, so colours are the theme's. */
export class Instances extends Group {
  private readonly material: MeshBasicMaterial;
  private mesh: InstancedMesh | undefined;

  constructor(private readonly shape: BufferGeometry) {
    super();
    this.material = new MeshBasicMaterial({ vertexColors: shape.hasAttribute('color') });
  }

  /** Gives a mesh of `count` instances, whose matrices and colours the caller must then set. */
  prepare(count: number): InstancedMesh {
    if (!this.mesh || this.mesh.instanceMatrix.count < count) {
      const capacity = Math.max(2 * count, LEAST_CAPACITY);
      this.mesh?.removeFromParent().dispose();
      this.mesh = new InstancedMesh(this.shape, this.material, capacity);
      this.mesh.instanceColor = new InstancedBufferAttribute(new Float32Array(3 * capacity), 3);
      this.mesh.frustumCulled = false;
      this.add(this.mesh);
    }
    this.mesh.count = count;
    for (const attribute of [this.mesh.instanceMatrix, this.mesh.instanceColor]) {
      if (!attribute) continue;
      attribute.setUsage(DynamicDrawUsage).clearUpdateRanges();
      attribute.addUpdateRange(0, Math.max(count, 1) * attribute.itemSize);
      attribute.needsUpdate = true;
    }
    return this.mesh;
  }

  release(): void {
    this.mesh?.dispose();
    this.shape.dispose();
    this.material.dispose();
  }
}
