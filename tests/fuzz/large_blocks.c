/*
 * ASan maps and unmaps each large block, which takes longer than a whole run. The linker's --wrap
 * sends the program's calloc() and free() here, where large blocks are kept to be used again. ASan
 * still sees any access behind such a block, or to one that is free.
 */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { MIN_SIZE = 16384, MAX_SIZE = 1 << 22, MAX_BLOCKS = 256 };

static struct block {
    void *memory;
    size_t size;
    bool is_in_use;
} blocks[MAX_BLOCKS];

static size_t block_count;

void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void real_free(void *memory) __asm__("__real_free");
void poison(void *memory, size_t size) __asm__("__asan_poison_memory_region");
void unpoison(void *memory, size_t size) __asm__("__asan_unpoison_memory_region");
void *reusing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void reusing_free(void *memory) __asm__("__wrap_free");

void *reusing_calloc(size_t count, size_t size)
{
    size_t total = count * size;
    if (total < MIN_SIZE || total > MAX_SIZE) {
        return real_calloc(count, size);
    }
    struct block *block = blocks;
    while (block < blocks + block_count && (block->is_in_use || block->size != total)) {
        block++;
    }
    if (block == blocks + MAX_BLOCKS) {
        return real_calloc(count, size);
    }
    if (block == blocks + block_count) {
        blocks[block_count++] = (struct block){real_calloc(count, size), total, false};
    }
    block->is_in_use = true;
    unpoison(block->memory, total);
    return memset(block->memory, 0, total);
}

void reusing_free(void *memory)
{
    for (struct block *block = blocks; block < blocks + block_count; block++) {
        if (block->memory == memory) {
            if (!block->is_in_use) {
                abort();
            }
            block->is_in_use = false;
            poison(memory, block->size);
            return;
        }
    }
    real_free(memory);
}
