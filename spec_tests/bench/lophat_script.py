"""The yardstick: read a PHAT file, call lophat on one thread, and count the pairs.

lophat reduces rows by default, and columns if `columns` follows the name of the file.
"""

import gc
import sys

import lophat

if __name__ == "__main__":
    gc.disable()  # as `tripartition compute` does
    with open(sys.argv[1]) as file:
        lines = (list(map(int, line.split())) for line in file)
        matrix = [(numbers[0], sorted(numbers[1:])) for numbers in lines]
    by_rows = sys.argv[2:] != ["columns"]
    result = lophat.compute_pairings(matrix, by_rows, lophat.LoPhatOptions(num_threads=1))
    print(len(result.paired))
